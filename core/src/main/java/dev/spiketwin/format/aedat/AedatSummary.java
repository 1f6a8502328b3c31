package dev.spiketwin.format.aedat;

/** What a pass over a recording found besides the spikes themselves. */
public final class AedatSummary {
    private final AedatHeader header;
    private final PacketScanner scan;
    private final ChipIds chipIds;
    private final long spikes;
    private final long clockResets;

    AedatSummary(AedatHeader header, PacketScanner scan, ChipIds chipIds, long spikes, long clockResets) {
        this.header = header;
        this.scan = scan;
        this.chipIds = chipIds;
        this.spikes = spikes;
        this.clockResets = clockResets;
    }

    public AedatHeader header() {
        return header;
    }

    /** Packets of every type. */
    public long packets() {
        return scan.packets;
    }

    /** Packets of other sensors, such as cameras, which are skipped. */
    public long foreignPackets() {
        return scan.foreignPackets;
    }

    public long spikes() {
        return spikes;
    }

    /** Events that the recorder marked as invalid, which are skipped. */
    public long invalidEvents() {
        return scan.invalidEvents;
    }

    public long clockResets() {
        return clockResets;
    }

    public ChipIds chipIds() {
        return chipIds;
    }

    /** Whether the file ends inside a packet. The whole spikes before the cut are read all the same. */
    public boolean isCutOff() {
        return scan.cutAtByte.isPresent();
    }
}
