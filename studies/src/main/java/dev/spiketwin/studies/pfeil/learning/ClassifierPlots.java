package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.learn.classify.Layer;
import dev.spiketwin.learn.classify.Presentation;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The figures of the classifier's study. */
final class ClassifierPlots {
    private static final int IMAGE_SIDE = 28;
    private static final int SAMPLES_SHOWN = 40;

    private ClassifierPlots() {}

    static Plot raster(Classifier classifier, Examples test, String label) {
        Presentation shown = classifier.present(test.rows()[test.labels().indexOf(label)]);
        Plot plot = Plot.titled("The trained network sees a " + label)
                .wide()
                .x("Time (ms)")
                .y("Input or neuron")
                .caption("Few glomeruli stay active. The association neurons are those of "
                        + String.join(", ", classifier.classes()) + ", from below; the answer is "
                        + shown.prediction().label() + ".");
        int rows = 0;
        for (Layer layer : Layer.values()) {
            int first = rows;
            plot.raster(
                    layer.name().toLowerCase(Locale.ROOT),
                    shown.spikes(layer).mapAddresses(index -> first + index),
                    TimeUnit.MILLISECONDS);
            boolean byClass = layer == Layer.ASSOCIATION || layer == Layer.POOL;
            rows += layer.groupSize()
                    * (byClass
                            ? classifier.classes().size()
                            : classifier.receptors().count());
        }
        return plot;
    }

    static Plot receptors(Classifier classifier, Examples training, int across, int up) {
        Plot plot = Plot.titled("Training samples and virtual receptors")
                .square()
                .x(training.features().get(across).toString())
                .y(training.features().get(up).toString());
        for (String label : training.classes()) {
            List<double[]> rows = Arrays.asList(
                    training.filter(i -> training.labels().get(i).equals(label)).rows());
            plot.scatter(label, Values.of(rows, row -> row[across]), Values.of(rows, row -> row[up]))
                    .faint();
        }
        List<double[]> positions = Arrays.asList(classifier.receptors().positions());
        return plot.scatter("receptors", Values.of(positions, at -> at[across]), Values.of(positions, at -> at[up]));
    }

    static Plot decisionTime(List<Assessment> all) {
        List<Double> seconds = Assessment.DECISION_SECONDS;
        return Plot.titled("Time to a decision")
                .x("Spikes counted until (ms)")
                .y("R_K")
                .logX()
                .line(
                        "median",
                        Values.of(seconds, each -> 1e3 * each),
                        Values.of(
                                seconds,
                                time -> Medians.of(
                                        all, each -> each.matrixAfter(time).rk())))
                .scatter("published", new double[] {42, 76, 1000}, new double[] {0.7, 0.8, 0.87});
    }

    static Table confusion(List<Assessment> all, List<String> classes) {
        Table table = Table.withColumns(
                Stream.concat(Stream.of("True class"), classes.stream().map(name -> "Taken for " + name))
                        .toArray(String[]::new));
        for (String truth : classes) {
            Stream<Double> counts = classes.stream()
                    .map(predicted ->
                            Statistics.mean(all, each -> (double) each.matrix().count(truth, predicted)));
            table.row(Stream.concat(Stream.of(truth), counts).toArray());
        }
        return table.caption("Mean counts of a cross-validation. The thesis has 50, 47.1 and 39.3 on the diagonal.");
    }

    static Plot digitReceptors(Classifier classifier) {
        double[][] positions = classifier.receptors().positions();
        int columns = (positions.length + 1) / 2;
        double[][] sheet = new double[2 * IMAGE_SIDE][columns * IMAGE_SIDE];
        for (int i = 0; i < positions.length; i++) {
            for (int line = 0; line < IMAGE_SIDE; line++) {
                double[] row = sheet[(i / columns + 1) * IMAGE_SIDE - 1 - line];
                System.arraycopy(positions[i], line * IMAGE_SIDE, row, i % columns * IMAGE_SIDE, IMAGE_SIDE);
            }
        }
        return Plot.titled("The ten virtual receptors").x("Pixel").y("Pixel").heatMap("Ink", sheet);
    }

    static Plot sparseness(Classifier classifier, Examples test) {
        List<Presentation> shown = Arrays.stream(test.rows())
                .limit(SAMPLES_SHOWN)
                .map(classifier::present)
                .toList();
        return Plot.titled("Lateral inhibition sharpens the code")
                .x("Glomerulus, by rank")
                .y("Share of the strongest")
                .line("receptor responses", 1, 1, meanProfile(shown.stream().map(Presentation::receptorResponses)))
                .line(
                        "projection neurons' rates",
                        1,
                        1,
                        meanProfile(shown.stream().map(Presentation::glomerulusRatesHz)))
                .caption("Mean of " + shown.size() + " test images.");
    }

    private static double[] meanProfile(Stream<double[]> patterns) {
        return Statistics.pointwise(
                patterns.map(values -> Arrays.stream(values).sorted().toArray())
                        .map(sorted ->
                                Values.of(sorted.length, i -> sorted[sorted.length - 1 - i] / Statistics.max(sorted)))
                        .toList(),
                Statistics::mean);
    }
}
