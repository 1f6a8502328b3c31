package dev.spiketwin.studies.pfeil.learning;

import static dev.spiketwin.studies.pfeil.learning.SynchronyNetwork.MAX_NANOSIEMENS;

import dev.spiketwin.learn.plasticity.DiscreteStdp;
import dev.spiketwin.learn.plasticity.LookUpTable;
import dev.spiketwin.learn.plasticity.Stdp;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import dev.spiketwin.studies.pfeil.learning.SynchronyNetwork.Drive;
import dev.spiketwin.studies.pfeil.learning.SynchronyNetwork.Outcome;
import dev.spiketwin.studies.pfeil.learning.SynchronyNetwork.Trial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which synapses detect synchrony (sections 3.3.2 to 3.4). */
final class SynchronyReport {
    private static final double USUAL_CORRELATION = 0.025;
    private static final List<Double> CHECKED_CORRELATIONS = List.of(USUAL_CORRELATION, 0.05);
    private static final List<Double> CONTROLLER_HZ = List.of(0.01, 0.03, 0.1, 0.3, 1.0, 10.0);
    private static final List<Double> VARIATIONS = List.of(0.05, 0.1, 0.2, 0.3, 0.4);
    private static final String P_AXIS = "p, median of five seeds";

    /** A kind of synapse, and the correlations at which it is tried. */
    private record Model(String name, LearningRule rule, List<Double> correlations) {
        Model(String name, LearningRule rule) {
            this(name, rule, List.of(USUAL_CORRELATION));
        }
    }

    private final StudyRun run;
    private final DiscreteStdp fourBits = discrete(4, 36);
    private final DiscreteStdp eightBits = discrete(8, 12);
    private final List<Model> sound;
    private final Model commonReset;
    private final List<Model> others = new ArrayList<>();
    private final Map<Trial, Outcome> outcomes = new HashMap<>();

    private SynchronyReport(StudyRun run) {
        this.run = run;
        List<Double> sweep = run.full()
                ? IntStream.rangeClosed(0, 10).mapToObj(i -> i / 200.0).toList()
                : List.of(0.0, USUAL_CORRELATION, 0.05);
        List<Double> sweepIfFull = run.full() ? sweep : List.of(USUAL_CORRELATION);
        sound = List.of(
                new Model("continuous", Stdp.guetig().continuous(MAX_NANOSIEMENS), sweep),
                new Model("4 bits, 36 pairs", fourBits, sweep),
                new Model("8 bits, 12 pairs", eightBits, sweep));
        commonReset = new Model("4 bits, common reset", fourBits.withCommonReset(), sweepIfFull);
        others.add(new Model("8 bits, 36 pairs", discrete(8, 36), sweepIfFull));
        others.add(new Model("8 bits, common reset", eightBits.withCommonReset(), sweepIfFull));
        others.add(new Model("4 bits, common reset, 16 thresholds", thresholds(4, 15, 2), sweepIfFull));
        others.add(new Model("8 bits, common reset, 16 thresholds", thresholds(8, 1, 3), sweepIfFull));
        others.add(new Model("8 bits, controller at 0.1 Hz", eightBits.withControllerHz(0.1)));
        others.add(new Model("8 bits, 21% variation within synapses", varied(0.21, 0)));
        others.add(new Model("8 bits, 17% variation across synapses", varied(0, 0.17)));
    }

    static void report(StudyRun run) {
        new SynchronyReport(run).report();
    }

    private static DiscreteStdp discrete(int bits, int pairs) {
        return DiscreteStdp.of(LookUpTable.of(Stdp.guetig(), bits, pairs), MAX_NANOSIEMENS);
    }

    private static DiscreteStdp thresholds(int bits, int fewestPairs, int step) {
        List<LookUpTable> tables = IntStream.range(0, 16)
                .mapToObj(i -> LookUpTable.of(Stdp.guetig(), bits, fewestPairs + step * i))
                .toList();
        return DiscreteStdp.of(tables, MAX_NANOSIEMENS).withCommonReset().withControllerHz(0.2);
    }

    private DiscreteStdp varied(double within, double across) {
        return eightBits.withThresholdVariation(within, across, run.chipSeed());
    }

    private void report() {
        List<Model> all = Stream.of(sound, List.of(commonReset), others)
                .flatMap(List::stream)
                .toList();
        simulate(all);
        sound.forEach(this::checkDetection);
        checkControls();
        run.report()
                .section("Synchrony detection")
                .plot(weightPlot(sound.get(0)))
                .plot(weightPlot(sound.get(1)))
                .plot(weightPlot(commonReset))
                .plot(correlationPlot("Detection against correlation", sound))
                .table(table(all));
        if (run.full()) {
            run.report()
                    .plot(correlationPlot("Common reset and its remedy", all.subList(3, 8)))
                    .plot(controllerPlot())
                    .plot(variationPlot());
        }
    }

    private void simulate(List<Model> models) {
        List<List<Model>> batches = run.full() ? models.stream().map(List::of).toList() : List.of(models);
        simulateBatches(batches);
    }

    private void simulateBatches(List<List<Model>> batches) {
        List<List<Trial>> jobs = batches.stream()
                .map(batch -> batch.stream()
                        .flatMap(model -> model.correlations().stream().flatMap(each -> trials(model, each)))
                        .toList())
                .toList();
        run.map("synchrony detection", jobs, SynchronyNetwork::run).forEach(outcomes::putAll);
    }

    private Stream<Trial> trials(Model model, double correlation) {
        return run.replicates(5).stream().map(each -> new Trial(model.rule(), new Drive(correlation, each.seed())));
    }

    private List<Outcome> outcomes(Model model, double correlation) {
        return trials(model, correlation)
                .map(trial -> Objects.requireNonNull(outcomes.get(trial)))
                .toList();
    }

    private double median(Model model, double correlation, ToDoubleFunction<Outcome> figure) {
        return Medians.of(outcomes(model, correlation), figure);
    }

    private double meanWeight(Model model, boolean correlated) {
        return median(model, USUAL_CORRELATION, outcome -> Statistics.mean(outcome.finalWeights(correlated)));
    }

    private void checkDetection(Model model) {
        for (double correlation : CHECKED_CORRELATIONS) {
            String trial = model.name() + ", correlation " + correlation;
            run.check(Check.below("p, " + trial, median(model, correlation, Outcome::pValue), 0.01));
            run.check(Check.between("rate (Hz), " + trial, median(model, correlation, Outcome::rateHz), 2, 22));
        }
    }

    private void checkControls() {
        run.check(Check.above("control: p, 4 bits, no correlation", median(sound.get(1), 0, Outcome::pValue), 0.05));
        run.check(
                Check.above("p, " + commonReset.name(), median(commonReset, USUAL_CORRELATION, Outcome::pValue), 0.05));
        run.check(Check.above("mean correlated weight, " + commonReset.name(), meanWeight(commonReset, true), 0.85));
        run.check(Check.above("mean independent weight, " + commonReset.name(), meanWeight(commonReset, false), 0.85));
    }

    private Table table(List<Model> models) {
        Table table = Table.withColumns("Synapse", "p", "Correlated weights", "Independent weights", "Rate (Hz)");
        models.forEach(model -> table.row(
                model.name(),
                median(model, USUAL_CORRELATION, Outcome::pValue),
                meanWeight(model, true),
                meanWeight(model, false),
                median(model, USUAL_CORRELATION, Outcome::rateHz)));
        return table.caption("After 2000 s at a correlation of 0.025; medians of five seeds. p is the exact two-sided"
                + " Mann-Whitney test between the two groups of ten weights.");
    }

    private Plot weightPlot(Model model) {
        Outcome first = outcomes(model, USUAL_CORRELATION).get(0);
        double[] seconds = Values.of(SynchronyNetwork.SAMPLES, i -> i * SynchronyNetwork.SAMPLE_SECONDS);
        Plot plot = Plot.titled("Weights: " + model.name())
                .x("Time (s)")
                .y("Weight")
                .yRange(0, 1)
                .caption("Mean and SD of each group at a correlation of 0.025, first seed.");
        Spread.draw(plot, "correlated inputs", seconds, first.group(true));
        return Spread.draw(plot, "independent inputs", seconds, first.group(false));
    }

    private Plot correlationPlot(String title, List<Model> models) {
        Plot plot = pValuePlot(title, "Correlation of the inputs");
        for (Model model : models) {
            List<Double> correlations = model.correlations();
            plot.line(
                    model.name(),
                    Values.of(correlations),
                    Values.of(correlations, each -> median(model, each, Outcome::pValue)));
        }
        return plot;
    }

    private Plot controllerPlot() {
        Plot plot = pValuePlot("A slow controller", "Controller rate (Hz)").logX();
        sweep(plot, "4 bits, 36 pairs", CONTROLLER_HZ, CONTROLLER_HZ.stream().map(fourBits::withControllerHz));
        sweep(plot, "8 bits, 12 pairs", CONTROLLER_HZ, CONTROLLER_HZ.stream().map(eightBits::withControllerHz));
        return plot;
    }

    private Plot variationPlot() {
        Plot plot = pValuePlot("Threshold mismatch at 8 bits", "Standard deviation");
        sweep(plot, "within synapses", VARIATIONS, VARIATIONS.stream().map(sd -> varied(sd, 0)));
        sweep(plot, "across synapses", VARIATIONS, VARIATIONS.stream().map(sd -> varied(0, sd)));
        return plot;
    }

    private void sweep(Plot plot, String name, List<Double> settings, Stream<DiscreteStdp> rules) {
        List<Model> models = rules.map(rule -> new Model(name, rule)).toList();
        simulateBatches(List.of(models));
        plot.line(
                name,
                Values.of(settings),
                Values.of(models, model -> median(model, USUAL_CORRELATION, Outcome::pValue)));
    }

    private static Plot pValuePlot(String title, String across) {
        return Plot.titled(title).x(across).y(P_AXIS).logY().horizontalLine("p = 0.01", 0.01);
    }
}
