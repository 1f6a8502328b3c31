package dev.spiketwin.studies.cattaneo;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;

import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.network.ReservoirTopology;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.StudyRun;

/**
 * Cattaneo's three settings of a column. He gives their time constants but not their biases, so the rest is ours and is
 * the same for all three.
 */
enum Pace {
    FAST("fast", 0.04),
    MEDIUM("medium", 0.2),
    SLOW("slow", 0.6);

    /** A slower membrane would fire from the dark current of the slow synapses alone. */
    private static final double MEMBRANE_TAU_SECONDS = 0.01;
    /** Weak enough for the fast column to fall silent after its input. */
    private static final double EXCITATION = 0.2;

    private static final double INHIBITION = 0.5;

    final String label;
    final double synapseTauSeconds;

    Pace(String label, double synapseTauSeconds) {
        this.label = label;
        this.synapseTauSeconds = synapseTauSeconds;
    }

    ChipReservoir place(ReservoirTopology topology, Calibration calibration) {
        CoreBiases biases = BiasSolver.of(calibration)
                .withMembraneTau(MEMBRANE_TAU_SECONDS)
                .withSynapse(FAST_EXCITATORY, synapseTauSeconds, EXCITATION)
                .withSynapse(FAST_INHIBITORY, synapseTauSeconds, INHIBITION)
                .biases();
        return ChipReservoir.place(topology, biases);
    }

    ChipReservoir column(Replicate replicate) {
        return place(ReservoirTopology.columns(1, replicate.seed()), replicate.calibration());
    }

    /** The specimen of a replicate, with the time step that suits the run's size. */
    static DynapseTwin.Builder chip(StudyRun run, Replicate replicate) {
        return replicate.dynapse().noiseSeed(replicate.seed()).stepMicros(run.size(1000, 100));
    }
}
