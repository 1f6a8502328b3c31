package dev.spiketwin.learn.classify;

import static dev.spiketwin.learn.classify.Layer.LOCAL;
import static dev.spiketwin.learn.classify.Layer.PROJECTION;
import static dev.spiketwin.learn.classify.Layer.RECEPTOR;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.RateEqualiser;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.network.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Calibrates the glomeruli against the chip's mismatch, from spikes alone and without labels. Similar classes differ by a
 * few percent in their receptors' rates, and the circuits by tens of percent.
 *
 * <p>First comes the thesis's routine, with the inhibition off. Two steps of ours follow in the whole network: every
 * glomerulus is made to suppress the others equally, and to reach one rate for the samples nearest to its receptor.
 * The second disturbs the first, which is therefore repeated.
 */
final class Balancing {
    private static final double TRIAL_SECONDS = 0.5;
    private static final int GLOMERULUS = PROJECTION.groupSize();

    // Under the strongest input, without inhibition. Many weak inhibitory spikes compete more smoothly than a few
    // strong.
    private static final double PROJECTION_HZ = 75;
    private static final double LOCAL_HZ = 200;

    private static final int INHIBITION_ROUNDS = 5;
    private static final double RIVAL_RESPONSE = 0.6;
    private static final double RIVALS_OVER_LEADER = 0.22;

    // Twice the rate from which a synapse learns.
    private static final double LEADER_HZ = 70;
    private static final int LEADER_ROUNDS = 8;

    private final OlfactoryChip chip;
    private final double[][] responses;
    private final int glomeruli;
    private final long seed;
    private int trials;

    /** @param responses the receptors' responses to each training sample */
    Balancing(OlfactoryChip chip, double[][] responses, long seed) {
        this.chip = chip;
        this.responses = responses;
        this.seed = Seeds.derive(seed, "balancing");
        glomeruli = responses[0].length;
    }

    /** Returns the biological time that it took, in seconds. */
    double balance() {
        equalise(chip.projection(RECEPTOR, PROJECTION), PROJECTION_HZ);
        equalise(chip.projection(PROJECTION, LOCAL), LOCAL_HZ);
        equaliseInhibition();
        equaliseLeaders();
        equaliseInhibition();
        return trials * TRIAL_SECONDS;
    }

    private void equalise(Projection afferents, double targetHz) {
        RateEqualiser.of(chip.twin, List.of(afferents))
                .silencing(List.of(chip.projection(LOCAL, PROJECTION)))
                .toRate(targetHz, round -> trial(Vectors.filled(glomeruli, 1)));
    }

    private void equaliseInhibition() {
        ScaledWeights inhibition = new ScaledWeights(chip.twin, chip.projection(LOCAL, PROJECTION));
        double[] strengths = Vectors.filled(glomeruli, 1);
        for (int round = 0; round < INHIBITION_ROUNDS; round++) {
            for (int leader = 0; leader < glomeruli; leader++) {
                double excess = Math.min(5, Math.max(0.2, rivalsOverLeader(leader) / RIVALS_OVER_LEADER));
                strengths[leader] *= StrictMath.pow(excess, stride(0.2, round, INHIBITION_ROUNDS));
            }
            inhibition.scale((source, target) -> strengths[source / LOCAL.groupSize()]);
        }
    }

    /** The spikes of all other glomeruli for each of one that is driven fully. */
    private double rivalsOverLeader(int leader) {
        double[] stimulus = Vectors.filled(glomeruli, RIVAL_RESPONSE);
        stimulus[leader] = 1;
        int[] counts = trial(stimulus).counts(chip.population(PROJECTION));
        int own = Arrays.stream(counts, GLOMERULUS * leader, GLOMERULUS * (leader + 1))
                .sum();
        return (Arrays.stream(counts).sum() - own) / (own + 1.0);
    }

    private void equaliseLeaders() {
        ScaledWeights excitation = new ScaledWeights(chip.twin, chip.projection(RECEPTOR, PROJECTION));
        List<double[]> stimuli =
                IntStream.range(0, glomeruli).mapToObj(this::typicalResponses).toList();
        double[] gains = Vectors.filled(GLOMERULUS * glomeruli, 1);
        for (int round = 0; round < LEADER_ROUNDS; round++) {
            for (int leader = 0; leader < glomeruli; leader++) {
                double[] ratesHz = trial(stimuli.get(leader)).ratesHz(chip.population(PROJECTION));
                for (int neuron = GLOMERULUS * leader; neuron < GLOMERULUS * (leader + 1); neuron++) {
                    double shortfall = Math.max(-1, 1 - ratesHz[neuron] / LEADER_HZ);
                    gains[neuron] *= StrictMath.exp(shortfall * stride(0.25, round, LEADER_ROUNDS));
                }
            }
            liftToMedian(gains);
            excitation.scale((source, target) -> gains[target]);
        }
    }

    /** A glomerulus without close neighbours reaches its rate easily. Turned down, it would lose the edge of its field. */
    private void liftToMedian(double[] gains) {
        double[] totals = new double[glomeruli];
        Arrays.setAll(
                totals,
                i -> Arrays.stream(gains, GLOMERULUS * i, GLOMERULUS * (i + 1)).sum());
        double median = Quantiles.upperMedian(totals);
        Arrays.setAll(gains, neuron -> gains[neuron] * Math.max(1, median / totals[neuron / GLOMERULUS]));
    }

    /** The mean of the responses in which a receptor leads, or else the one in which it comes closest to leading. */
    private double[] typicalResponses(int receptor) {
        double best = Arrays.stream(responses)
                .mapToDouble(each -> lead(each, receptor))
                .max()
                .orElseThrow();
        return FeatureRows.mean(Arrays.stream(responses)
                .filter(each -> lead(each, receptor) == best)
                .toArray(double[][]::new));
    }

    // 0 if no other receptor responds more, and otherwise negative.
    private static double lead(double[] pattern, int receptor) {
        return pattern[receptor] - Arrays.stream(pattern).max().orElseThrow();
    }

    // Shrinks, so that the last rounds average the trials' noise away.
    private static double stride(double first, int round, int rounds) {
        return first * (1 - 0.8 * round / rounds);
    }

    private Activity trial(double[] stimulus) {
        return chip.stimulate(stimulus, TRIAL_SECONDS, Seeds.derive(seed, trials++));
    }
}
