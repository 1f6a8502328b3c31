package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.Correlator;
import dev.spiketwin.circuit.NilssonBiases;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;

/** The correlator's detector neuron: its receptive fields, their tuning by the choice of synapses, and its energy. */
final class CorrelatorStudy implements Study {
    static final int LATERALS = 4;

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
        return "Mismatch gives each neuron its own receptive field, and the choice of synapses tunes it";
    }

    static DynapseTwin.Builder chip(Replicate replicate) {
        return DynapseTwin.builder().calibration(Calibration.nilsson()).chipSeed(replicate.chipSeed());
    }

    @Override
    public void run(StudyRun run) {
        PatternDetector detector = PatternDetector.correlator(
                Correlator.forCoincidence(NilssonBiases.CORRELATOR, Calibration.nilsson()), LATERALS);
        run.report().setting("Calibration", "nilsson");
        FieldMapping.run(run, detector);
        FeatureTuning.run(run, detector);
        AnnealingComparison.run(run, detector);
        LinkEnergy.run(run);
    }
}
