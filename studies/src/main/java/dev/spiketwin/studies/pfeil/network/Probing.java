package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.studies.StudyRun;

/** Of how many neurons the free membrane is recorded under each kind of replay, and at what step. */
record Probing(int feedbackMembranes, int scatteredMembranes, int stepMicros) {
    /**
     * The published protocol records every neuron every 0.52 ms. The coherence under feedback is too small to tell from a
     * sample of the neurons, but the large one of the control is not.
     */
    static Probing of(StudyRun run, int neurons) {
        return new Probing(neurons, run.size(48, neurons), run.size(1000, 520));
    }
}
