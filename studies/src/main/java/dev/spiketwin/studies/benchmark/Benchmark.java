package dev.spiketwin.studies.benchmark;

import dev.spiketwin.device.dynapse.Calibration;

/** A standard load, in steps of 0.1 ms. */
public enum Benchmark {
    /** Current-based LIF neurons (benchmark 2 of Brette et al. 2007). */
    CUBA(4000),
    /** Conductance-based LIF neurons (Vogels and Abbott 2005). */
    COBA(4000),
    /** A DYNAP-SE board with every CAM, synapse type and adaptation in use. */
    DYNAPSE(4096);

    public static final int STEP_MICROS = 100;

    private final int usualNeurons;

    Benchmark(int usualNeurons) {
        this.usualNeurons = usualNeurons;
    }

    public int usualNeurons() {
        return usualNeurons;
    }

    /** Builds the network, runs it, and returns the number of spikes. Only the board uses the calibration and chip seed. */
    public long run(int neurons, long durationMicros, Calibration calibration, long chipSeed, long seed, int threads) {
        return switch (this) {
            case CUBA -> RandomLifNetwork.currentBased(neurons, seed).run(durationMicros, threads);
            case COBA -> RandomLifNetwork.conductanceBased(neurons, seed).run(durationMicros, threads);
            case DYNAPSE -> FullBoard.run(neurons, durationMicros, calibration, chipSeed, seed, threads);
        };
    }
}
