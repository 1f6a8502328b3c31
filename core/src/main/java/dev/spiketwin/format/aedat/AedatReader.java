package dev.spiketwin.format.aedat;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a recording. A spike's address is its neuron's {@link NeuronAddress#index}, and its time is that of the board's
 * clock. Where that clock was reset, later times continue from the last spike before the reset. Immutable.
 *
 * <pre>{@code Spikes spikes = AedatReader.of(file).read(System.err::println);}</pre>
 */
public final class AedatReader {
    private final Path file;
    private final @Nullable ChipIds chipIds;
    private final boolean storedTimes;

    private AedatReader(Path file, @Nullable ChipIds chipIds, boolean storedTimes) {
        this.file = file;
        this.chipIds = chipIds;
        this.storedTimes = storedTimes;
    }

    public static AedatReader of(Path file) {
        return new AedatReader(file, null, false);
    }

    /** Fixes the numbering of the chips, which is otherwise told from the ids in the file and from its date. */
    public AedatReader withChipIds(ChipIds numbering) {
        return new AedatReader(file, numbering, storedTimes);
    }

    /** Leaves times as the file stores them, so that {@link #stream} starts them anew after a clock reset. */
    public AedatReader withStoredTimes() {
        return new AedatReader(file, chipIds, true);
    }

    /** Reads the header alone. */
    public AedatHeader header() {
        try (CountedInput in = new CountedInput(file)) {
            return AedatHeader.read(file, in);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** All spikes, in time order. */
    public Spikes read(Consumer<String> warnings) {
        Spikes.Builder spikes = Spikes.builder();
        stream(spikes, warnings);
        return spikes.build();
    }

    /** Passes on the spikes in the file's order, in constant memory. */
    public AedatSummary stream(SpikeSink sink, Consumer<String> warnings) {
        try (CountedInput in = new CountedInput(file)) {
            AedatHeader header = AedatHeader.read(file, in);
            Pass pass = new Pass(new ChipDecoder(file, header, chipIds), sink);
            PacketScanner scanner = new PacketScanner(file, in, pass);
            scanner.scan();
            pass.report(scanner, message -> warnings.accept(file + message));
            return new AedatSummary(header, scanner, pass.chips.numbering(), pass.spikes, pass.resets);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** Opens the file for reading piece by piece. What {@link #stream} would warn of is passed over in silence. */
    public Cursor open() {
        try {
            CountedInput in = new CountedInput(file);
            try {
                return new Cursor(in);
            } catch (IOException | InputException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** A position in an open recording. Not thread-safe. */
    public final class Cursor implements AutoCloseable {
        private final CountedInput in;
        private final PacketScanner scanner;
        private boolean holdsSpike;
        private long heldMicros;
        private int heldAddress;

        private Cursor(CountedInput in) throws IOException {
            this.in = in;
            ChipDecoder chips = new ChipDecoder(file, AedatHeader.read(file, in), chipIds);
            scanner = new PacketScanner(file, in, new Pass(chips, (timeMicros, address) -> {
                holdsSpike = true;
                heldMicros = timeMicros;
                heldAddress = address;
            }));
        }

        /** Passes on the next spikes, up to but not including the first at or after a time. */
        public void advanceTo(long timeMicros, SpikeSink sink) {
            try {
                while (holdsSpike ? heldMicros < timeMicros : scanner.step()) {
                    if (holdsSpike && heldMicros < timeMicros) {
                        holdsSpike = false;
                        sink.accept(heldMicros, heldAddress);
                    }
                }
            } catch (IOException e) {
                throw InputException.cannotRead(file, e);
            }
        }

        @Override
        public void close() {
            try {
                in.close();
            } catch (IOException e) {
                throw InputException.cannotRead(file, e);
            }
        }
    }

    private final class Pass implements PacketScanner.Listener {
        private final ChipDecoder chips;
        private final SpikeSink sink;
        private long spikes;
        private long resets;
        private long clockStartMicros;
        private long lastStoredMicros;
        private long firstBackwardOffset = -1;

        Pass(ChipDecoder chips, SpikeSink sink) {
            this.chips = chips;
            this.sink = sink;
        }

        @Override
        public void spike(long offset, long storedMicros, int chipId, int tag) {
            if (storedMicros < lastStoredMicros && firstBackwardOffset < 0) {
                firstBackwardOffset = offset;
            }
            lastStoredMicros = storedMicros;
            spikes++;
            sink.accept(
                    storedTimes ? storedMicros : clockStartMicros + storedMicros,
                    chips.chip(offset, chipId) * NeuronAddress.NEURONS_PER_CHIP + tag);
        }

        @Override
        public void clockReset() {
            resets++;
            clockStartMicros += lastStoredMicros;
            lastStoredMicros = 0;
        }

        void report(PacketScanner scanner, Consumer<String> warnings) {
            scanner.cutAtByte.ifPresent(offset -> warnings.accept(", byte " + offset
                    + ": the last packet is cut off; the " + spikes + " spikes before the cut are kept"));
            if (firstBackwardOffset >= 0) {
                warnings.accept(", byte " + firstBackwardOffset + ": time runs backwards without a clock reset");
            }
            if (clockStartMicros > 0) {
                warnings.accept(": the board's clock was reset " + (resets == 1 ? "once" : resets + " times") + "; "
                        + (storedTimes ? "stored times start anew there" : "later times continue from the last spike"));
            }
            if (chipIds == null && chips.numbering() == ChipIds.OLD) {
                warnings.accept(": the chips are numbered as in 2017; ids 0 and 1 are read as U0, 8 as U1, 4 as U2"
                        + " and 12 as U3");
            }
            if (scanner.spikeSources.size() > 1) {
                warnings.accept(": the spikes of sources " + scanner.spikeSources + " are read as one board's");
            }
        }
    }
}
