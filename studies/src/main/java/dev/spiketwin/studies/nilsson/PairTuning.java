package dev.spiketwin.studies.nilsson;

import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.NilssonBiases;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.circuit.SynapseSearch;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.studies.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A pair detector that a search found on one specimen, and its tuning curves in fresh trials. */
final class PairTuning {
    static final int LONGEST_MILLIS = 10;

    private static final int TARGET_MILLIS = 4;
    private static final int[] REJECTED_MILLIS = {0, LONGEST_MILLIS, -TARGET_MILLIS, -LONGEST_MILLIS};
    private static final int SEARCH_TRIALS = 4;
    private static final PatternDetector PUBLISHED = PatternDetector.delays(NilssonBiases.ONE_SPIKE_DELAY, 2);

    /** The weights are varied by this share, the excitatory and the inhibitory one. */
    private static final double EXCITATION_STEP = 0.05;

    private static final double INHIBITION_STEP = 0.1;

    final SynapseSearch.Result found;

    /** The chance of firing at intervals of -10 to 10 ms. */
    final double[] curve;

    /** Three fine weights in ascending order, and for each the mean spikes at 0 to 10 ms. */
    final int[] excitations;

    final double[][] byExcitation;
    final int[] inhibitions;
    final double[][] byInhibition;

    PairTuning(DynapseTwin.Builder chip, long seed, int rounds, int trials, int sweepTrials) {
        // At the published weight one spike fires half of the neurons, so the thesis lowered it too.
        found = search(chip, PUBLISHED.balancedOn(pair(TARGET_MILLIS), Calibration.nilsson()), seed)
                .rounds(rounds)
                .run();
        long fresh = Seeds.derive(seed, "fresh trials");
        PatternDetector detector = found.detector();
        DetectorBank bank = new DetectorBank(chip, List.of(detector));
        curve = IntStream.rangeClosed(-LONGEST_MILLIS, LONGEST_MILLIS)
                .mapToDouble(millis -> bank.firingShares(pair(millis), 0, trials, Seeds.derive(fresh, millis))[0])
                .toArray();
        excitations = around(detector, Bias.PS_WEIGHT_EXC_S_N, EXCITATION_STEP);
        byExcitation = sweep(bank, detector, Bias.PS_WEIGHT_EXC_S_N, excitations, sweepTrials, fresh);
        inhibitions = around(detector, Bias.PS_WEIGHT_INH_F_N, INHIBITION_STEP);
        byInhibition = sweep(bank, detector, Bias.PS_WEIGHT_INH_F_N, inhibitions, sweepTrials, fresh);
    }

    static double scoreAtPublishedWeights(DynapseTwin.Builder chip, long seed) {
        return search(chip, PUBLISHED, seed).rounds(2).run().score();
    }

    private static SynapseSearch search(DynapseTwin.Builder chip, PatternDetector template, long seed) {
        SynapseSearch search = new SynapseSearch(chip, template)
                .target(pair(TARGET_MILLIS))
                .trials(SEARCH_TRIALS)
                .seed(seed);
        Arrays.stream(REJECTED_MILLIS).forEach(millis -> search.reject(pair(millis)));
        return search;
    }

    private static SpikePattern pair(int millis) {
        return SpikePattern.ofMillis(0, millis);
    }

    private static int[] around(PatternDetector detector, Bias weight, double share) {
        int fine = detector.biases().get(weight).fine();
        int step = (int) Math.max(1, Math.round(share * fine));
        return new int[] {fine - step, fine, Math.min(BiasValue.MAX_FINE, fine + step)};
    }

    private static double[][] sweep(
            DetectorBank bank, PatternDetector detector, Bias weight, int[] fines, int trials, long seed) {
        double[][] curves = new double[fines.length][];
        for (int i = 0; i < fines.length; i++) {
            bank.load(List.of(detector.withBiases(
                    detector.biases().with(weight, detector.biases().get(weight).coarse(), fines[i]))));
            curves[i] = IntStream.rangeClosed(0, LONGEST_MILLIS)
                    .mapToDouble(millis -> bank.meanSpikes(pair(millis), 0, trials, Seeds.derive(seed, millis))[0])
                    .toArray();
        }
        return curves;
    }

    /** The greatest chance of firing between two intervals. */
    double best(int fromMillis, int toMillis) {
        return Statistics.max(Arrays.copyOfRange(curve, LONGEST_MILLIS + fromMillis, LONGEST_MILLIS + toMillis + 1));
    }

    static double[] sums(double[][] curves) {
        return Arrays.stream(curves)
                .mapToDouble(each -> Arrays.stream(each).sum())
                .toArray();
    }
}
