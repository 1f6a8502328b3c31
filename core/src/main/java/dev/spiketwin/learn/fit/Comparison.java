package dev.spiketwin.learn.fit;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.spike.Spikes;
import java.util.List;

/** One experiment, ready to be replayed on twins and compared with what the board did. */
final class Comparison {
    /** Long enough for the neurons that fire by themselves to fall out of step. */
    private static final double SETTLING_SECONDS = 0.3;

    private final BoardExperiment experiment;
    private final ResponseSummary summary;
    private final StimulusStart start;
    private final List<Statistic> recorded;

    Comparison(BoardExperiment experiment) {
        this.experiment = experiment;
        summary = new ResponseSummary(experiment);
        start = new StimulusStart(experiment.config(), experiment.stimulus());
        recorded = summary.of(experiment.recording());
    }

    String name() {
        return experiment.name();
    }

    List<Statistic> recorded() {
        return recorded;
    }

    /** The values of the same statistics on one specimen of a twin. */
    double[] replay(Calibration calibration, long chipSeed) {
        DynapseTwin twin = DynapseTwin.builder()
                .calibration(calibration)
                .chipSeed(chipSeed)
                .noiseSeed(chipSeed)
                .build(experiment.config());
        twin.settle(SETTLING_SECONDS);
        long restMicros = experiment.restMicros();
        twin.inject(experiment.stimulus().shifted(restMicros));
        Spikes response = twin.advanceTo(restMicros + experiment.spanMicros()).shifted(-restMicros);
        if (experiment.startIsEstimated()) {
            // The estimate is late by the quickest neuron's latency. The twin is given the same handicap.
            response = response.shifted(-Math.max(0, start.in(response).orElse(0)));
        }
        return summary.of(response).stream().mapToDouble(Statistic::value).toArray();
    }
}
