package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.MembraneTrace;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The delay element under the oscilloscope: after a burst, tuned by its weights, and after one spike. */
final class DelayStudy implements Study {
    private static final int SLOT_PAIRS = 256;
    private static final int IDEAL_SLOT_PAIRS = 16;
    private static final int PLOTTED_TRACES = 24;

    /** What one specimen showed. */
    private record Specimen(
            List<MembraneTrace> burst,
            List<MembraneTrace> oneSpike,
            List<List<MembraneTrace>> slots,
            WeightGrid grid) {}

    /** A figure of a core, with the thesis's value and the accepted range. */
    private record Row(String name, double published, double low, double high, ToDoubleFunction<Specimen> measure) {}

    private static final List<Row> ROWS = List.of(
            burstMedian("burst: dip width (ms)", 27, 4, DelayBench::inhibitionMillis),
            burstMedian("burst: rebound width (ms)", 19, 4, DelayBench::excitationMillis),
            burstMedian("burst: delay (ms)", 29, 4, DelayBench::onsetDelayMillis),
            burstMedian("burst: rebound height (mV)", 105, 25, MembraneTrace::maxMillivolts),
            burstMedian("burst: dip depth (mV)", -75, 25, MembraneTrace::minMillivolts),
            new Row(
                    "burst: share of delays in 22-51 ms",
                    1,
                    0.95,
                    1,
                    specimen -> Statistics.share(specimen.burst, DelayStudy::inPublishedRange)),
            new Row(
                    "one spike: delay (ms)",
                    15,
                    12,
                    18,
                    specimen -> Statistics.definedMedian(specimen.oneSpike, DelayBench::peakDelayMillis)),
            new Row(
                    "one spike: share that fires",
                    0.5,
                    0.3,
                    0.7,
                    specimen -> Statistics.share(specimen.oneSpike, MembraneTrace::fired)),
            new Row(
                    "one spike: range of delays within a neuron (ms)",
                    10,
                    5,
                    15,
                    specimen -> rangeOverSlots(specimen.slots)));

    private static Row burstMedian(
            String name, double published, double tolerance, ToDoubleFunction<MembraneTrace> measure) {
        return new Row(
                name,
                published,
                published - tolerance,
                published + tolerance,
                specimen -> Statistics.definedMedian(specimen.burst, measure));
    }

    private static boolean inPublishedRange(MembraneTrace trace) {
        return DelayBench.onsetDelayMillis(trace) >= 22 && DelayBench.onsetDelayMillis(trace) <= 51;
    }

    private static double rangeOverSlots(List<List<MembraneTrace>> byNeuron) {
        return Statistics.definedMedian(
                byNeuron, traces -> Statistics.range(Values.defined(traces, DelayBench::peakDelayMillis)));
    }

    @Override
    public String name() {
        return "ei-delay";
    }

    @Override
    public String source() {
        return "Nilsson 2023, Paper A sections 3.1 and 3.3, Paper B section 3.1";
    }

    @Override
    public String summary() {
        return "An excitatory and an inhibitory synapse make a delay, and mismatch makes many.";
    }

    @Override
    public void run(StudyRun run) {
        int neurons = run.size(9, 63);
        List<Specimen> fitted =
                run.overFiveSeeds(replicate -> measure(Calibration.nilsson(), replicate, neurons, SLOT_PAIRS));
        List<Specimen> standard =
                run.overFiveSeeds(replicate -> measure(Calibration.standard(), replicate, 1, IDEAL_SLOT_PAIRS));
        Table table = Table.withColumns("Median over five specimens", "Published", "standard", "nilsson");
        for (Row row : ROWS) {
            double measured = Medians.of(fitted, row.measure);
            run.check(Check.between(row.name, measured, row.low, row.high).published(row.published));
            table.row(row.name, row.published, Medians.of(standard, row.measure), measured);
        }
        checkSpread(run, fitted);
        WeightGrid.check(run, fitted.stream().map(Specimen::grid).toList());
        observeStandard(run, standard);
        run.report()
                .setting("Calibration", "nilsson")
                .section("Two calibrations")
                .text(
                        "The standard calibration was fitted to another board, at other biases. It is shown here untouched."
                                + " The nilsson calibration was fitted to these figures, on other specimens, so the checks show"
                                + " that one set of constants can give them all; they are no prediction.")
                .table(table.caption("n/a: no neuron rebounds."))
                .plot(traces("Four spikes, standard", standard.get(0).burst))
                .plot(traces("Four spikes, nilsson", fitted.get(0).burst));
        plot(run, fitted.get(0));
    }

    private static Specimen measure(Calibration calibration, Replicate replicate, int neurons, int slotPairs) {
        DelayBench bench = new DelayBench(calibration, replicate.chipSeed(), replicate.seed());
        return new Specimen(
                bench.burstOnCore(),
                bench.oneSpikeOnCore(),
                bench.oneSpikeOnSlots(neurons, slotPairs),
                new WeightGrid(bench, 3 * neurons));
    }

    private static void checkSpread(StudyRun run, List<Specimen> fitted) {
        run.check(Check.atLeast(
                "burst: deviation of the delay (ms)",
                Medians.of(fitted, specimen -> Statistics.populationSd(delays(specimen))),
                2));
        DelayBench ideal =
                new DelayBench(Calibration.nilsson().withoutMismatch().withoutNoise(), run.chipSeed(), run.seed());
        run.check(Check.exactly(
                "one spike: the same range without mismatch and noise (ms)",
                rangeOverSlots(ideal.oneSpikeOnSlots(1, IDEAL_SLOT_PAIRS)),
                0));
        run.observe("burst: shortest delay (ms)", Medians.of(fitted, specimen -> Statistics.min(delays(specimen))), 22);
        run.observe("burst: longest delay (ms)", Medians.of(fitted, specimen -> Statistics.max(delays(specimen))), 51);
        run.observe(
                "burst: deepest dip (mV)",
                Medians.of(
                        fitted,
                        specimen -> Statistics.min(Values.defined(specimen.burst, MembraneTrace::minMillivolts))),
                -310);
        run.observe(
                "burst: share that fires",
                Medians.of(fitted, specimen -> Statistics.share(specimen.burst, MembraneTrace::fired)),
                0);
    }

    private static double[] delays(Specimen specimen) {
        return Values.defined(specimen.burst, DelayBench::onsetDelayMillis);
    }

    private static void observeStandard(StudyRun run, List<Specimen> standard) {
        run.observe(
                "standard calibration, burst: share that rebounds",
                Medians.of(standard, specimen -> Statistics.share(specimen.burst, MembraneTrace::rebounds)),
                1);
        run.observe(
                "standard calibration, one spike: share that rebounds",
                Medians.of(standard, specimen -> Statistics.share(specimen.oneSpike, MembraneTrace::rebounds)),
                1);
        run.observe(
                "standard calibration, one spike: share that fires",
                Medians.of(standard, specimen -> Statistics.share(specimen.oneSpike, MembraneTrace::fired)),
                0.5);
    }

    private static void plot(StudyRun run, Specimen first) {
        run.report()
                .section("After a burst")
                .plot(Plot.titled("Times on 256 neurons")
                        .x("Time (ms)")
                        .y("Neurons")
                        .verticalBand("published delays", 22, 51)
                        .histogram("delay", delays(first), 0, 55, 55)
                        .histogram(
                                "rebound width", Values.defined(first.burst, DelayBench::excitationMillis), 0, 55, 55))
                .plot(Plot.titled("Voltages on 256 neurons")
                        .x("From rest (mV)")
                        .y("Neurons")
                        .histogram("dip", Values.defined(first.burst, MembraneTrace::minMillivolts), -120, 180, 60)
                        .histogram("rebound", Values.defined(first.burst, MembraneTrace::maxMillivolts), -120, 180, 60)
                        .caption("The board's dips had a tail to -310 mV. The twin's all end at its floor."));
        first.grid.plot(run.report().section("Tuned by its weights"));
        run.report()
                .section("After one spike")
                .plot(oneSpikeDelays("256 neurons", first.oneSpike))
                .plot(oneSpikeDelays("256 pairs of CAM slots on one neuron", first.slots.get(0)));
    }

    private static Plot traces(String title, List<MembraneTrace> core) {
        Plot plot = Plot.titled(title)
                .x("Time (ms)")
                .y("From rest (mV)")
                .xRange(0, 80)
                .yRange(-120, 180)
                .verticalBand("burst", 0, 20);
        IntStream.range(0, PLOTTED_TRACES)
                .mapToObj(core::get)
                .forEach(trace -> plot.line("24 neurons", 0, 1e3 * trace.sampleSeconds(), trace.millivolts())
                        .faint());
        return plot;
    }

    private static Plot oneSpikeDelays(String title, List<MembraneTrace> traces) {
        Plot plot = Plot.titled(title).x("Delay (ms)").y("Count").verticalLine("published mode", 15);
        for (boolean fired : new boolean[] {false, true}) {
            List<MembraneTrace> some =
                    traces.stream().filter(trace -> trace.fired() == fired).toList();
            plot.histogram(
                    fired ? "fires" : "stays below threshold",
                    Values.defined(some, DelayBench::peakDelayMillis),
                    5,
                    30,
                    50);
        }
        return plot.caption("On the board the firing cases came later than the others. Here they come sooner.");
    }
}
