package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Reports importance, few-neuron accuracy and spike counts. None is judged: the speech is not the thesis's. */
final class FewNeuronsSection {
    private static final int RANKS_SHOWN = 30;
    private static final double PUBLISHED_IMPORTANCE_RATIO = 3.5;
    private static final double PUBLISHED_EXTRA_TDE_SPIKES = 100;

    /** By seed, keyword and layer. */
    private final List<List<List<FewNeurons>>> results = new ArrayList<>();

    void measure(StudyRun run, List<KeywordTask> tasks, long seed) {
        results.add(run.map("Ranking neurons", tasks, task -> FewNeurons.byLayer(task, seed)));
    }

    void report(StudyRun run) {
        observe(run);
        Plot curves = Plot.titled("Accuracy with few neurons")
                .x("Neurons read")
                .y("Mean test accuracy")
                .caption(
                        "The first neuron is the best alone and the rest follow by importance, both on training speakers.");
        Plot importance = Plot.titled("Permutation importance")
                .x("Rank within the layer")
                .y("Test accuracy lost")
                .caption("One classifier reads all 542 neurons, and one neuron's counts are shuffled.");
        Table gains = Table.withColumns("Layer against the formants", "1 neuron", "Verdict", "10 neurons", "Verdict")
                .caption("Difference in test accuracy, with its 95% confidence interval over the ten keywords.");
        for (Layer layer : Layer.values()) {
            String name = Architecture.titleOf(layer);
            curves.line(name, 1, 1, meanCurve(layer, few -> few.testAccuracy));
            importance.line(name, 1, 1, meanCurve(layer, few -> Arrays.copyOf(few.importance, RANKS_SHOWN)));
            if (layer != Layer.FORMANTS) {
                Gain one = gain(layer, 1);
                Gain most = gain(layer, FewNeurons.MOST);
                gains.row(name, one.text(), one.verdict(), most.text(), most.verdict());
            }
        }
        run.report()
                .section("Few neurons")
                .text(
                        "The thesis found that neither encoder clearly beats the formants with one to ten neurons. These are"
                                + " results on FSDD, from " + (results.size() == 1 ? "the first seed." : "all seeds."))
                .table(gains)
                .plot(curves)
                .plot(importance)
                .plot(spikes());
    }

    private void observe(StudyRun run) {
        double formantImportance = mean(Layer.FORMANTS, few -> few.importance[0]);
        double otherSpikes = 0;
        for (Layer layer : Layer.values()) {
            String name = "FSDD, " + Architecture.titleOf(layer) + ": ";
            run.observe(name + "test accuracy with 1 neuron", mean(layer, few -> few.testAccuracy[0]));
            run.observe(
                    name + "test accuracy with 10 neurons", mean(layer, few -> few.testAccuracy[FewNeurons.MOST - 1]));
            double spikes = mean(layer, few -> few.spikesPerKeyword);
            run.observe(name + "spikes of the best neuron per keyword", spikes);
            otherSpikes += layer == Layer.TDE ? 0 : spikes / (Layer.values().length - 1);
            double ratio = mean(layer, few -> few.importance[0]) / formantImportance;
            if (layer == Layer.EI_1) {
                run.observe(name + "top importance over the formants'", ratio);
            } else if (layer != Layer.FORMANTS) {
                run.observe(name + "top importance over the formants'", ratio, PUBLISHED_IMPORTANCE_RATIO);
            }
        }
        run.observe(
                "FSDD: extra spikes of the best TDE per keyword",
                mean(Layer.TDE, few -> few.spikesPerKeyword) - otherSpikes,
                PUBLISHED_EXTRA_TDE_SPIKES);
    }

    private Plot spikes() {
        List<Layer> layers = List.of(Layer.values());
        return Plot.titled("Spikes of the best single neuron")
                .categories(layers.stream().map(Architecture::titleOf).toList())
                .y("Spikes per keyword")
                .boxes(
                        "",
                        layers.stream()
                                .map(layer -> byKeyword(layer, few -> few.spikesPerKeyword))
                                .toList())
                .caption("Each box holds the ten keywords. A neuron can also mark a keyword by its silence.");
    }

    private Gain gain(Layer layer, int neurons) {
        double[] formants = byKeyword(Layer.FORMANTS, few -> few.testAccuracy[neurons - 1]);
        double[] gains = byKeyword(layer, few -> few.testAccuracy[neurons - 1]);
        Arrays.setAll(gains, keyword -> gains[keyword] - formants[keyword]);
        return Gain.of(gains);
    }

    private double[] byKeyword(Layer layer, ToDoubleFunction<FewNeurons> figure) {
        return Medians.pointwise(results, keywords -> values(keywords, layer, figure));
    }

    /** The median over seeds of the mean over keywords. */
    private double mean(Layer layer, ToDoubleFunction<FewNeurons> figure) {
        return Medians.of(
                results,
                keywords ->
                        Arrays.stream(values(keywords, layer, figure)).average().orElseThrow());
    }

    private double[] meanCurve(Layer layer, Function<FewNeurons, double[]> curve) {
        return Values.of(
                curve.apply(results.get(0).get(0).get(0)).length, point -> mean(layer, few -> curve.apply(few)[point]));
    }

    private static double[] values(List<List<FewNeurons>> keywords, Layer layer, ToDoubleFunction<FewNeurons> figure) {
        int index = List.of(Layer.values()).indexOf(layer);
        return Values.of(keywords, layers -> figure.applyAsDouble(layers.get(index)));
    }
}
