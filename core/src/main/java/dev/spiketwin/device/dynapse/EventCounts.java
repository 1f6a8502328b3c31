package dev.spiketwin.device.dynapse;

/**
 * What the board's digital side has done, and the energy that this costs by the figures of Moradi et al. 2018, as
 * Nilsson 2023 lists them. It is a model of the dynamic energy alone: bias currents and the FPGA are left out.
 *
 * @param spikes each is generated and then encoded with its destinations
 * @param inputEvents events of the spike generator, dummies included
 * @param broadcasts one for each core that an event is sent to
 * @param routes the broadcasts outside the sender's own core
 * @param camMatches each extends a pulse
 */
public record EventCounts(long spikes, long inputEvents, long broadcasts, long routes, long camMatches) {
    public static final EventCounts NONE = new EventCounts(0, 0, 0, 0, 0);

    private static final int GENERATE_PICOJOULES = 883;
    private static final int ENCODE_PICOJOULES = 883;
    private static final int BROADCAST_PICOJOULES = 6840;
    private static final int ROUTE_PICOJOULES = 360;
    private static final int PULSE_PICOJOULES = 324;

    public long energyPicojoules() {
        return spikes * (GENERATE_PICOJOULES + ENCODE_PICOJOULES)
                + broadcasts * BROADCAST_PICOJOULES
                + routes * ROUTE_PICOJOULES
                + camMatches * PULSE_PICOJOULES;
    }

    public EventCounts plus(EventCounts other) {
        return new EventCounts(
                spikes + other.spikes,
                inputEvents + other.inputEvents,
                broadcasts + other.broadcasts,
                routes + other.routes,
                camMatches + other.camMatches);
    }
}
