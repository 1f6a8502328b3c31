package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.Correlator;
import dev.spiketwin.circuit.NilssonBiases;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.List;

/** The correlator's detector neuron: its receptive fields, their tuning by the choice of synapses, and its energy. */
final class CorrelatorStudy implements Study {
    static final int LATERALS = 4;

    /** The typical neuron is set to just answer this, the mean of the random patterns once their times are sorted. */
    private static final SpikePattern EVENLY_SPREAD = SpikePattern.ofMillis(0, -10, -20, -30, -40);

    @Override
    public String name() {
        return "correlator";
    }

    @Override
    public String source() {
        return "Nilsson 2023, Paper C section 3, and section 6.2.2";
    }

    @Override
    public String summary() {
        return "Mismatch gives each neuron its own receptive field, and the choice of synapses tunes it.";
    }

    static DynapseTwin.Builder chip(Replicate replicate) {
        return replicate.dynapse(Calibration.nilsson());
    }

    @Override
    public void run(StudyRun run) {
        PatternDetector detector = PatternDetector.correlator(
                        Correlator.forCoincidence(NilssonBiases.CORRELATOR, Calibration.nilsson()), LATERALS)
                .balancedOn(EVENLY_SPREAD, Calibration.nilsson());
        run.report().setting("Calibration", "nilsson");
        for (Bias weight : List.of(Bias.PS_WEIGHT_EXC_S_N, Bias.PS_WEIGHT_EXC_F_N)) {
            BiasValue value = detector.biases().get(weight);
            run.report().setting(weight.name(), value.coarse() + "," + value.fine());
        }
        FieldMapping.run(run, detector);
        FeatureTuning.run(run, detector);
        AnnealingComparison.run(run, detector);
        LinkEnergy.run(run);
    }
}
