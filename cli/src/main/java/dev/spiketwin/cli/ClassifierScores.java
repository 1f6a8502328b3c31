package dev.spiketwin.cli;

import dev.spiketwin.learn.classify.ConfusionMatrix;
import dev.spiketwin.report.Numbers;
import java.util.List;
import java.util.stream.Stream;

/**
 * A confusion matrix as the classifier's commands print it.
 *
 * @param confusion a row for each true class and a column for each predicted one
 */
record ClassifierScores(long samples, double accuracy, double rk, List<String> classes, List<List<Long>> confusion) {
    static ClassifierScores of(ConfusionMatrix matrix) {
        List<String> classes = matrix.classes().stream().sorted().toList();
        List<List<Long>> counts = classes.stream()
                .map(truth -> classes.stream()
                        .map(predicted -> matrix.count(truth, predicted))
                        .toList())
                .toList();
        return new ClassifierScores(matrix.total(), matrix.accuracy(), matrix.rk(), classes, counts);
    }

    String text() {
        Columns table = new Columns().row(line("true \\ predicted", classes));
        for (int i = 0; i < classes.size(); i++) {
            table.row(line(classes.get(i), confusion.get(i)));
        }
        return Numbers.percent(accuracy) + " of " + samples + " rows right, R_K " + Numbers.format(rk, 3) + "\n\n"
                + table.text();
    }

    private static List<String> line(String first, List<?> rest) {
        return Stream.concat(Stream.of(first), rest.stream())
                .map(Object::toString)
                .toList();
    }
}
