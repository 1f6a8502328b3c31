package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.MembraneTrace;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The median dip and rebound of the tunable element, across the published ranges of its two weights. */
final class WeightGrid {
    private static final int[] INHIBITIONS = {1, 3, 10, 40, 150};
    private static final int[] EXCITATIONS = {8, 17, 37, 80};
    private static final int STRONGEST = INHIBITIONS.length - 1;

    /** By excitation, and then by inhibition. */
    private final double[][] dipsMillis = new double[EXCITATIONS.length][INHIBITIONS.length];

    private final double[][] heightsMillivolts = new double[EXCITATIONS.length][INHIBITIONS.length];
    private final MembraneTrace[] examples = new MembraneTrace[INHIBITIONS.length];

    WeightGrid(DelayBench bench, int neurons) {
        for (int e = 0; e < EXCITATIONS.length; e++) {
            for (int i = 0; i < INHIBITIONS.length; i++) {
                List<MembraneTrace> traces = bench.tuned(INHIBITIONS[i], EXCITATIONS[e], neurons);
                // Where most neurons fire or do not dip, the element is no delay, and must not widen the ranges.
                boolean delays = Statistics.share(traces, trace -> trace.rebounds() && !trace.fired()) > 0.5;
                dipsMillis[e][i] = delays ? Statistics.definedMedian(traces, DelayBench::inhibitionMillis) : Double.NaN;
                heightsMillivolts[e][i] =
                        delays ? Statistics.definedMedian(traces, MembraneTrace::maxMillivolts) : Double.NaN;
                if (e == 1) {
                    examples[i] = traces.get(0);
                }
            }
        }
    }

    static void check(StudyRun run, List<WeightGrid> grids) {
        ToDoubleFunction<WeightGrid> dipRise = grid -> Statistics.min(Arrays.stream(grid.dipsMillis)
                .map(Values::defined)
                .filter(row -> row.length > 1)
                .mapToDouble(Statistics::leastRise)
                .toArray());
        ToDoubleFunction<WeightGrid> heightRise = grid -> Statistics.min(IntStream.rangeClosed(0, STRONGEST)
                .mapToObj(i -> Values.defined(grid.heightsAt(i)))
                .filter(column -> column.length > 1)
                .mapToDouble(Statistics::leastRise)
                .toArray());
        run.check(Check.above("tunable: least rise of the dip with inhibition (ms)", Medians.of(grids, dipRise), 0));
        run.check(Check.atMost(
                        "tunable: shortest dip (ms)",
                        Medians.of(grids, grid -> Statistics.min(all(grid.dipsMillis))),
                        30)
                .published(30));
        run.check(Check.atLeast(
                        "tunable: longest dip (ms)",
                        Medians.of(grids, grid -> Statistics.max(all(grid.dipsMillis))),
                        90)
                .published(90));
        run.check(Check.above(
                "tunable: least rise of the rebound with excitation (mV)", Medians.of(grids, heightRise), 0));
        run.check(Check.atMost(
                        "tunable: lowest rebound (mV)",
                        Medians.of(grids, grid -> Statistics.min(all(grid.heightsMillivolts))),
                        20)
                .published(20));
        run.check(Check.atLeast(
                        "tunable: highest rebound (mV)",
                        Medians.of(grids, grid -> Statistics.max(all(grid.heightsMillivolts))),
                        110)
                .published(110));
    }

    private double[] heightsAt(int inhibition) {
        return Arrays.stream(heightsMillivolts)
                .mapToDouble(row -> row[inhibition])
                .toArray();
    }

    private static double[] all(double[][] values) {
        return Values.defined(
                Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
    }

    void plot(Report report) {
        Plot traces = Plot.titled("One neuron at five inhibitory weights")
                .x("Time (ms)")
                .y("From rest (mV)")
                .xRange(0, 250);
        for (int i = 0; i < INHIBITIONS.length; i++) {
            traces.line("wi " + INHIBITIONS[i], 0, 1e3 * examples[i].sampleSeconds(), examples[i].millivolts());
        }
        Plot map = Plot.titled("What the two weights reach")
                .x("Dip width (ms)")
                .y("Rebound height (mV)")
                .verticalBand("published", 30, 90)
                .horizontalBand("published", 20, 110)
                .caption(
                        "Along each line the inhibitory weight rises from 1 to 150. Settings that fire the neuron are left out.");
        for (int e = 0; e < EXCITATIONS.length; e++) {
            double[] dips = Values.defined(dipsMillis[e]);
            double[] heights = Values.defined(heightsMillivolts[e]);
            map.line("we " + EXCITATIONS[e], dips, heights).scatter("we " + EXCITATIONS[e], dips, heights);
        }
        report.plot(traces).plot(map);
    }
}
