package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassifierCommandTest {
    @TempDir
    Path folder;

    @Test
    void trainPredictEvaluate_onHalvesOfIris_agree() throws IOException {
        List<String> lines = Files.readAllLines(Prerequisites.data("iris/iris.csv"));
        Path training = table("training.csv", lines.get(0), 75, i -> lines.get(1 + 2 * i));
        Path test = table("test.csv", lines.get(0), 75, i -> lines.get(2 + 2 * i));
        Path model = folder.resolve("iris.model");
        Path answers = folder.resolve("answers.csv");

        JsonNode trained = Run.of("classifier", "train", training, "-o", model, "--json")
                .succeeded()
                .json();
        Run.of("classifier", "predict", model, test, "-o", answers).succeeded();
        JsonNode scores = Run.of("classifier", "evaluate", model, test, "--json")
                .succeeded()
                .json();

        List<String> rows = Files.readAllLines(answers);
        long right = IntStream.range(0, 75)
                .filter(i -> lines.get(2 + 2 * i).endsWith(rows.get(i + 1).split(",", -1)[1]))
                .count();
        assertThat(trained.get("label").asText()).isEqualTo("species");
        assertThat(rows).hasSize(76).startsWith("row,label,score");
        assertThat(scores.get("accuracy").asDouble()).isEqualTo(right / 75.0).isGreaterThan(0.88);
        assertThat(scores.at("/confusion/0/0").asInt()).isEqualTo(25);
    }

    @Test
    void train_withFolds_estimatesAndEvaluateWarnsOfTheTrainingTable() throws IOException {
        Path table = table("a.csv", "size,kind", 20, i -> i < 10 ? i + ",small" : 100 + i + ",large");
        Path model = folder.resolve("a.model");

        assertThat(Run.of("classifier", "train", table, "-o", model, "--folds", 2)
                        .succeeded()
                        .out())
                .contains("2-fold cross-validation: 100.0% of 20 rows right");
        assertThat(Run.of("classifier", "evaluate", model, table).succeeded().err())
                .contains("training table");
        Run.of("classifier", "predict", model, table, "-o", model).refused("would replace the input");
    }

    @Test
    void badInput_isRefusedAndWritesNothing() throws IOException {
        Path table = table("a.csv", "size,digit", 40, i -> 3 * i + "," + i % 10);
        Path model = folder.resolve("a.model");

        Run.of("classifier").refused("train, predict or evaluate");
        Run.of("classifier", "train", table, "-o", model).refused("'digit' has 10 classes", "290 neurons");
        Run.of("classifier", "train", table, "-o", model, "--label", "kind").refused("no column 'kind'");
        Run.of("classifier", "train", table, "-o", table).refused("would replace the input");
        Run.of("classifier", "evaluate", table, table).refused("a.csv, line 1", "not a classifier");
        assertThat(model).doesNotExist();
    }

    private Path table(String name, String header, int rows, IntFunction<String> row) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }
}
