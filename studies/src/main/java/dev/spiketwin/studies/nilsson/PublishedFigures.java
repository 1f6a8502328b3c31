package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.MembraneTrace;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The figures of Papers A and B that the calibration is fitted to, each as one specimen has it. */
final class PublishedFigures {
    /** What a figure costs if it cannot be measured, in units of its expected error. */
    private static final double MISSING = 20;

    private static final int TUNED_NEURONS = 48;
    private static final int SLOT_NEURONS = 8;
    private static final int SLOT_PAIRS = 16;

    /** A measured figure, the range that the thesis gives it, and the error that is expected beyond that. */
    record Figure(String name, double measured, double low, double high, double error) {
        double misfit() {
            return Double.isNaN(measured) ? MISSING : (measured - Math.max(low, Math.min(high, measured))) / error;
        }
    }

    private final List<Figure> figures = new ArrayList<>();

    private PublishedFigures() {}

    static List<Figure> measure(Calibration calibration, long chipSeed) {
        DelayBench bench = new DelayBench(calibration, chipSeed, chipSeed);
        PublishedFigures all = new PublishedFigures();
        all.burst(bench.burstOnCore());
        all.tunable(bench);
        all.oneSpike(bench);
        all.cricket(new CricketCensus(bench.chip(), chipSeed));
        return all.figures;
    }

    private void burst(List<MembraneTrace> core) {
        double[] delays = Values.defined(core, DelayBench::onsetDelayMillis);
        double[] heights = Values.defined(core, MembraneTrace::maxMillivolts);
        near("burst: depth (mV)", Statistics.definedMedian(core, MembraneTrace::minMillivolts), -75, 8);
        near("burst: height (mV)", Statistics.quantile(heights, 0.5), 105, 6);
        near("burst: height, 95th percentile (mV)", Statistics.quantile(heights, 0.95), 135, 15);
        near("burst: dip (ms)", Statistics.definedMedian(core, DelayBench::inhibitionMillis), 27, 1);
        near("burst: rebound (ms)", Statistics.definedMedian(core, DelayBench::excitationMillis), 19, 1);
        near("burst: delay (ms)", Statistics.quantile(delays, 0.5), 29, 1);
        // A range of 22 to 51 ms among 256 is about 3 ms of deviation, with a long tail.
        near("burst: deviation of the delay (ms)", Statistics.populationSd(delays), 3, 0.25);
        within("burst: delay, 2nd percentile (ms)", Statistics.quantile(delays, 0.02), 23.5, 27, 0.5);
        near("burst: share without a rebound", Statistics.share(core, trace -> !trace.rebounds()), 0, 0.01);
        near("burst: share that fires", Statistics.share(core, MembraneTrace::fired), 0, 0.04);
    }

    // The thesis does not say which weights gave which of its twelve results, so the ends of the ranges are matched.
    private void tunable(DelayBench bench) {
        List<MembraneTrace> strongest = bench.tuned(150, 80, TUNED_NEURONS);
        within("tunable: shortest dip (ms)", dip(bench.tuned(1, 8, TUNED_NEURONS)), 20, 27, 1.5);
        within("tunable: longest dip (ms)", dip(strongest), 95, 115, 8);
        within("tunable: lowest rebound (mV)", height(bench.tuned(150, 8, TUNED_NEURONS)), 0, 13, 1);
        within("tunable: highest rebound (mV)", height(strongest), 118, 150, 5);
    }

    private static double dip(List<MembraneTrace> traces) {
        return Statistics.definedMedian(traces, DelayBench::inhibitionMillis);
    }

    private static double height(List<MembraneTrace> traces) {
        return Statistics.definedMedian(traces, MembraneTrace::maxMillivolts);
    }

    private void oneSpike(DelayBench bench) {
        List<MembraneTrace> core = bench.oneSpikeOnCore();
        near("one spike: delay (ms)", Statistics.definedMedian(core, DelayBench::peakDelayMillis), 15, 0.7);
        near("one spike: share that fires", Statistics.share(core, MembraneTrace::fired), 0.5, 0.04);
        near("one spike: share without a rebound", Statistics.share(core, trace -> !trace.rebounds()), 0, 0.04);
        // A range of 10 ms among 256 pairs of slots is about 2 ms of deviation.
        near(
                "one spike: deviation within a neuron (ms)",
                Statistics.definedMedian(
                        bench.oneSpikeOnSlots(SLOT_NEURONS, SLOT_PAIRS),
                        traces -> Statistics.populationSd(Values.defined(traces, DelayBench::peakDelayMillis))),
                2,
                0.25);
    }

    private void cricket(CricketCensus census) {
        near("cricket: LN2 spikes a pulse", middleMean(census.spikesPerPulse(Cell.LN2)), 4.5, 0.3);
        within("cricket: LN3 spikes a pulse", middleMean(census.spikesPerPulse(Cell.LN3)), 2, 5, 0.5);
        near("cricket: share of LN4 that answers 20 ms", census.answeringShare(20), 0.5, 0.1);
        // The thesis ranks the gaps, with 10 ms as the commonest false alarm, and gives no shares.
        double others = Math.max(census.answeringShare(0), census.answeringShare(30));
        within("cricket: lead of 20 over 10 ms", census.answeringShare(20) - census.answeringShare(10), 0.05, 1, 0.02);
        within("cricket: lead of 10 ms over the rest", census.answeringShare(10) - others, 0.03, 1, 0.02);
    }

    // Unlike the median of counts, it moves smoothly with the constants.
    private static double middleMean(double[] sorted) {
        return Statistics.mean(Arrays.copyOfRange(sorted, sorted.length / 4, sorted.length - sorted.length / 4));
    }

    private void near(String name, double measured, double target, double error) {
        within(name, measured, target, target, error);
    }

    private void within(String name, double measured, double low, double high, double error) {
        figures.add(new Figure(name, measured, low, high, error));
    }
}
