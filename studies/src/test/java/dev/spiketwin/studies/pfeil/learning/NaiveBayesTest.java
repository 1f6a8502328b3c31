package dev.spiketwin.studies.pfeil.learning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.learn.classify.ConfusionMatrix;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NaiveBayesTest {
    @Test
    void predict_unequalPriors_moveTheBoundaryAsInTheClosedForm() {
        // Unit variances about 0 and 4 with odds of 2 to 1 meet at 2 + ln(2) / 4 = 2.173.
        double[][] rows = {{-1, 7}, {1, 7}, {-1, 7}, {1, 7}, {3, 7}, {5, 7}};
        NaiveBayes bayes = NaiveBayes.fit(rows, List.of("a", "a", "a", "a", "b", "b"));

        assertThat(bayes.predict(new double[] {2.17, 8})).isEqualTo("a");
        assertThat(bayes.predict(new double[] {2.18, 8})).isEqualTo("b");
    }

    @Test
    void predict_irisItself_makesTheTextbookSixErrors() throws IOException {
        List<String[]> cells = Files.readAllLines(Prerequisites.data("iris/iris.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        double[][] rows = cells.stream()
                .map(row -> Arrays.stream(row, 0, 4)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        List<String> labels = cells.stream().map(row -> row[4]).toList();
        NaiveBayes bayes = NaiveBayes.fit(rows, labels);

        assertThat(ConfusionMatrix.of(
                                labels, Arrays.stream(rows).map(bayes::predict).toList())
                        .accuracy())
                .isEqualTo(144 / 150.0);
    }
}
