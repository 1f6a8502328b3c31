package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.Seeds;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.List;
import java.util.stream.IntStream;

/** How a neuron with fixed weights responds when one ear hears the tone later than the other. Times are the owl's. */
final class Localisation {
    static final double STEP_SECONDS = 25e-6;

    /** From no difference to half a period. */
    static final int POINTS = 11;

    /** The two points at and before a quarter of a period, where a tuning curve is steepest. */
    private static final int SLOPE_POINT = 4;

    private static final int TRIALS = 5;

    final double[] ratesHz;
    final double[] vectorStrengths;

    private final LaminarNeuron neuron;
    private final Tone tone;
    private final double seconds;
    private final long seed;

    Localisation(LaminarNeuron neuron, Tone tone, double seconds, long seed) {
        this.neuron = neuron;
        this.tone = tone;
        this.seconds = seconds;
        this.seed = Seeds.derive(seed, "localisation");
        List<Spikes> responses = IntStream.range(0, POINTS)
                .mapToObj(point -> neuron.listen(input(point), seconds, this.seed))
                .toList();
        ratesHz = Values.of(responses, response -> response.size() / seconds);
        vectorStrengths = Values.of(responses, response -> SpikeStatistics.vectorStrength(response, Tone.TWIN_HZ));
    }

    /** The share of its rate that the neuron loses at half a period. */
    double drop() {
        return 1 - ratesHz[POINTS - 1] / ratesHz[0];
    }

    /** The fall in rate over one step on the slope, in standard deviations of trials with the same input spikes. */
    double stepInDeviations() {
        double[] near = trialRates(SLOPE_POINT);
        double[] far = trialRates(SLOPE_POINT + 1);
        return (Statistics.mean(near) - Statistics.mean(far))
                / Math.max(Statistics.sampleSd(near), Statistics.sampleSd(far));
    }

    private double[] trialRates(int point) {
        Spikes input = input(point);
        return Values.of(
                TRIALS,
                trial -> neuron.listen(input, seconds, Seeds.derive(seed, point * TRIALS + trial))
                                .size()
                        / seconds);
    }

    private Spikes input(int point) {
        return tone.fromTheSide(point * STEP_SECONDS, seed).spikes(seconds, seed);
    }
}
