package dev.spiketwin.studies.nilsson;

import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.NilssonBiases;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.circuit.SynapseSearch;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A triplet detector that a search found on one specimen, and its tuning curves in fresh trials. */
final class TripletTuning {
    private static final int TARGET_MILLIS = 5;
    private static final int LONGEST_MILLIS = 10;
    private static final int SEARCH_TRIALS = 4;

    /** The other orders of the three excitatory synapses. */
    private static final List<List<Integer>> ORDERS =
            List.of(List.of(0, 2, 1), List.of(1, 0, 2), List.of(1, 2, 0), List.of(2, 0, 1), List.of(2, 1, 0));

    final long candidates;

    /** The mean spikes at intervals of 0 to 10 ms. */
    final double[] curve;

    /** The same for the order of the excitatory synapses that flattens it most. */
    final double[] permuted;

    TripletTuning(DynapseTwin.Builder chip, long seed, int rounds, int trials, int choosingTrials) {
        PatternDetector template = PatternDetector.triplet(NilssonBiases.ONE_SPIKE_DELAY)
                .balancedOn(triplet(TARGET_MILLIS), Calibration.nilsson());
        SynapseSearch.Result found = new SynapseSearch(chip, template)
                .countingSpikes()
                .target(triplet(TARGET_MILLIS))
                .reject(triplet(0))
                .reject(triplet(LONGEST_MILLIS))
                .reject(reversed(TARGET_MILLIS))
                .reject(reversed(TARGET_MILLIS + 1))
                .trials(SEARCH_TRIALS)
                .rounds(rounds)
                .seed(seed)
                .run();
        candidates = found.candidates();
        PatternDetector detector = found.detector();
        long fresh = Seeds.derive(seed, "fresh trials");
        curve = curve(chip, detector, trials, fresh);
        List<PatternDetector> others =
                ORDERS.stream().map(order -> reordered(detector, order)).toList();
        double[] peaks = Values.of(others, other -> peak(curve(chip, other, choosingTrials / 5, seed)));
        int flattest = IntStream.range(0, peaks.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> peaks[i]))
                .orElseThrow();
        permuted = curve(chip, others.get(flattest), trials, fresh);
    }

    private static SpikePattern triplet(int millis) {
        return SpikePattern.ofMillis(0, millis, 2 * millis, 0);
    }

    private static SpikePattern reversed(int millis) {
        return SpikePattern.ofMillis(2 * millis, millis, 0, 0);
    }

    private static PatternDetector reordered(PatternDetector detector, List<Integer> order) {
        List<Integer> slots = detector.slots();
        return detector.withSlots(
                List.of(slots.get(order.get(0)), slots.get(order.get(1)), slots.get(order.get(2)), slots.get(3)));
    }

    private static double[] curve(DynapseTwin.Builder chip, PatternDetector detector, int trials, long seed) {
        DetectorBank bank = new DetectorBank(chip, List.of(detector));
        return IntStream.rangeClosed(0, LONGEST_MILLIS)
                .mapToDouble(millis -> bank.meanSpikes(triplet(millis), 0, trials, Seeds.derive(seed, millis))[0])
                .toArray();
    }

    /** How far the best interval of 3 to 8 ms lies above the higher end of a curve. */
    static double peak(double[] curve) {
        return Statistics.max(Arrays.copyOfRange(curve, 3, 9)) - Math.max(curve[0], curve[LONGEST_MILLIS]);
    }

    /** The middle of the intervals at which the curve is highest. */
    double bestIntervalMillis() {
        double top = Statistics.max(curve);
        return IntStream.rangeClosed(0, LONGEST_MILLIS)
                .filter(millis -> curve[millis] == top)
                .average()
                .orElseThrow();
    }
}
