package dev.spiketwin.format;

import static dev.spiketwin.testing.Prerequisites.data;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.format.csv.ClassifierCsv;
import dev.spiketwin.format.csv.SpikeCsv;
import dev.spiketwin.format.internal.FileKind;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.spike.Spikes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of spikes and of labelled examples. */
class OtherTablesTest extends FileTest {
    private static final Spikes SPIKES = Spikes.merge(List.of(Spikes.of(261, 1500), Spikes.of(4095, 5_000_000_001L)));

    @Test
    void spikes_areWrittenByChipCoreAndNeuron() throws IOException {
        Path file = folder.resolve("spikes.csv");
        SpikeCsv.write(file, SPIKES::forEach);
        assertThat(Files.readString(file)).isEqualTo("time_us,chip,core,neuron\n1500,0,1,5\n5000000001,3,3,255\n");
        assertThat(Records.internalKindOf(file)).isEqualTo(FileKind.SPIKES);
        assertThat(spikes(file)).isEqualTo(SPIKES);
    }

    @Test
    void spikes_areReadInAnyUnitAndColumnOrder() {
        assertThat(spikes(write("a.csv", "Neuron;Core;Chip;Time (ms)\n5;1;0;1,5\n255;3;3;5000000,001\n")))
                .isEqualTo(SPIKES);
        assertThat(spikes(write("a.csv", "time_us,chip,core,neuron\n"))).isEqualTo(Spikes.NONE);
        assertRefused(() -> spikes(write("a.csv", "time_us,chip,core,neuron\n1,0,4,0\n")), "line 2", "'core' is '4'");
        assertRefused(() -> spikes(write("a.csv", "time_us,chip,neuron\n1,0,4\n")), "no column 'core'");
    }

    @Test
    void iris_hasFishersMeans() {
        Examples iris = examples(data("iris/iris.csv"));
        assertThat(iris.classes()).containsExactly("setosa", "versicolor", "virginica");
        assertThat(iris.features())
                .map(Object::toString)
                .containsExactly("sepal_length", "sepal_width", "petal_length", "petal_width");
        assertThat(iris.labels()).hasSize(150);
        // Fisher 1936, table II: the mean sepal length of Iris setosa.
        assertThat(Arrays.stream(iris.rows(), 0, 50)
                        .mapToDouble(row -> row[0])
                        .average()
                        .orElseThrow())
                .isCloseTo(5.006, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "length,width,kind\n1.5,2,1\n3,4.25,2\n5,6,1\n",
                "1.5,2,1\n3,4.25,2\n5,6,1\n",
                "Flowers;;\nClass;Length;Width\n;cm;cm\n1;1,5;2\n2;3;4,25\n1;5;6\n",
                "\"\",length,width,label,Remarks\n0,1.5,2,1,ok\n1,3,4.25,2,ok\n2,5,6,1,ok\n",
                "Id,length,width,kind\n1,1.5,2,1\n2,3,4.25,2\n3,5,6,1\n"
            })
    void examples_areTheSameInEachDialect(String text) {
        Examples table = examples(write("a.csv", text));
        assertThat(table.rows()).isDeepEqualTo(new double[][] {{1.5, 2}, {3, 4.25}, {5, 6}});
        assertThat(table.labels()).containsExactly("1", "2", "1");
    }

    @Test
    void spikes_mayHaveThousandsSeparatorsAndAUnitsRow() {
        Path file =
                write("a.csv", "time_us;chip;core;neuron\n-;-;-;id\n10;0;0;1\n900;0;0;1\n1.200;0;0;1\n2.000;0;0;1\n");
        assertThat(spikes(file)).isEqualTo(Spikes.of(1, 10, 900, 1200, 2000));
    }

    @Test
    void classes_areSpelledOneWay() {
        Path file = write("a.csv", "x,class\n1,Rose.\n2,rose\n3,rose\n4,a\n5,A\n");
        assertThat(examples(file).classes()).containsExactly("A", "a", "rose");
        assertThat(warnings).singleElement().asString().contains("'Rose.'");
    }

    private Examples examples(Path file) {
        return ClassifierCsv.defaults().withWarnings(warnings::add).read(file);
    }

    private static Spikes spikes(Path file) {
        Spikes.Builder spikes = Spikes.builder();
        SpikeCsv.read(file, spikes);
        return spikes.build();
    }
}
