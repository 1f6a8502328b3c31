package dev.spiketwin.format.csv;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.ClassifierTrainer;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.learn.classify.Feature;
import dev.spiketwin.learn.classify.Prediction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifierCsvTest {
    private static final double[][] ROWS = {{1.5, 2}, {3, 4.25}, {5, 6}, {7, 8}};
    private static final Classifier MODEL = ClassifierTrainer.standard()
            .withPasses(0)
            .withReceptors(2)
            .train(Examples.of(
                    List.of(Feature.measurement("length (cm)"), Feature.measurement("width")),
                    "kind",
                    ROWS,
                    List.of("rose", "lily", "rose", "lily")));

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final ClassifierCsv csv = ClassifierCsv.defaults().withWarnings(warnings::add);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "length,width,kind\n1.5,2,1\n3,4.25,2\n5,6,1\n7,8,2\n",
                "1.5,2,1\n3,4.25,2\n5,6,1\n7,8,2\n",
                "1,1.5,2\n2,3,4.25\n1,5,6\n2,7,8\n",
                "\uFEFFClass;Length;Width\r\n1;1,5;2\r\n2;3;4,25\r\n1;5;6\r\n2;7;8\r\n;;\r\n",
                ",length,width,label,remark\n0,1.5,2,1,a\n1,3,4.25,2,b\n2,5,6,1,c\n3,7,8,2,d\n",
                "SampleID,date,x,y,kind\n7,2020-01-01,1.5,2,1\n9,2020-01-02,3,4.25,2\n4,2020-01-03,5,6,1\n2,2020-01-04,7,8,2\n",
                "length\twidth\tkind\n1.5\t2\t1\n0\t0\t\n3\t4.25\t2\n5\t6\t1\n7\t8\t2"
            })
    void read_isTheSameInEachDialect(String text) {
        Examples examples = csv.read(file(text));

        assertThat(examples.rows()).isDeepEqualTo(ROWS);
        assertThat(examples.labels()).containsExactly("1", "2", "1", "2");
    }

    @Test
    void read_categoriesAndGaps_becomeIndicatorsAndNaN() {
        Examples examples = csv.read(file("species,mass,sex\nA,3,male\nA,NA,female\nB,5,\nB,6,Male\nB,7,male\n"));

        assertThat(examples.features()).containsExactly(Feature.measurement("mass"), Feature.indicator("sex", "male"));
        assertThat(Arrays.deepToString(examples.rows()))
                .isEqualTo("[[3.0, 1.0], [NaN, 0.0], [5.0, NaN], [6.0, 1.0], [7.0, 1.0]]");
        assertThat(warnings).singleElement().asString().contains("missing in 2 of 5 rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "cap,size,edible\n", "Mushrooms\ncap,size,edible\n"})
    void read_wordsAlone_keepsEveryRow(String above) {
        Examples examples = csv.read(file(above + "red,s,no\nbrown,m,yes\nred,m,no\nbrown,s,yes\n"));

        assertThat(examples.rows()).isDeepEqualTo(new double[][] {{1, 1}, {0, 0}, {1, 0}, {0, 1}});
        assertThat(examples.labels()).containsExactly("no", "yes", "no", "yes");
    }

    @Test
    void read_recurringWordsAmongNumbers_areCategories() {
        Examples examples = csv.read(file("doors,y,class\n" + "2,1,a\n4,2,b\nmore,1,b\n".repeat(3)));

        assertThat(examples.features()).map(Feature::toString).containsExactly("doors=2", "doors=4", "doors=more", "y");
    }

    @Test
    void read_columnThatCountsTheRows_isLeftOut() {
        String rows = IntStream.range(0, 12)
                .mapToObj(i -> (i + 1) + "," + i * i + "," + i / 6 + "\n")
                .collect(Collectors.joining());

        assertThat(csv.read(file("flower,size,kind\n" + rows)).features()).containsExactly(Feature.measurement("size"));
        assertThat(warnings).singleElement().asString().contains("'flower'");
    }

    @Test
    void read_namedLabelAndIgnoredColumns_areObeyed() {
        Examples examples = csv.withLabel("B").withIgnored(List.of("c")).read(file("a,b,c\n1,2,3\n4,5,6\n"));

        assertThat(examples.features()).containsExactly(Feature.measurement("a"));
        assertThat(examples.labels()).containsExactly("2", "5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Width,note,LENGTH\n2,x,1.5\n4.25,y,3\n", "1.5,2\n3,4.25\n", "1.5,2,rose\n3,4.25,lily\n"})
    void readSamples_matchesByNameOrElseByOrder(String text) {
        assertThat(csv.readSamples(file(text), MODEL)).isDeepEqualTo(new double[][] {{1.5, 2}, {3, 4.25}});
    }

    @Test
    void readForModel_takesItsSpellingAndNamesUnknownLabels() {
        Examples examples = csv.read(file("kind,width,length\nRose,1,2\ntulip,3,4\n"), MODEL);

        assertThat(examples.labels()).containsExactly("rose", "tulip");
        assertThat(warnings).singleElement().asString().contains("cannot predict", "'tulip'");
    }

    @Test
    void read_faults_areNamed() {
        assertRefused(() -> csv.readSamples(file("length,height\n1,2\n"), MODEL), "no column 'width'", "'height'");
        assertRefused(() -> csv.readSamples(file("length (ms),width\n1,2\n"), MODEL), "no column 'length (cm)'");
        assertRefused(() -> csv.read(file("length,width\n1,2\n"), MODEL), "no column of labels", "'kind'");
        assertRefused(() -> csv.read(file("a,a,kind\n1,2,x\n3,4,y\n")), "both called 'a'");
        assertRefused(() -> csv.read(file("a,kind\n1,x\n2,x\nlong,y\n4,y\n")), "line 4", "'long'");
        assertRefused(() -> csv.read(file("a,kind\n")), "table.csv");
    }

    @Test
    void read_randomDamage_isReadOrRefusedCleanly() {
        RandomStream random = Seeds.random(1, "damage");
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            char[] text = "id,length,width,sex,kind\n1,1.5,2,m,a\n2,3,4,f,b\n3,5,6,m,a\n4,7,8,f,b\n".toCharArray();
            for (int i = 0; i < 4; i++) {
                text[random.nextInt(text.length)] = ",;\"\n-e9x ".charAt(random.nextInt(9));
            }
            try {
                Path damaged = file(new String(text));
                assertThat(
                                trial % 2 == 0
                                        ? csv.read(damaged).rows()
                                        : csv.read(damaged, MODEL).rows())
                        .isNotEmpty();
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 299);
    }

    @Test
    void write_keepsLabelsAsText() throws IOException {
        Path output = folder.resolve("out.csv");
        ClassifierCsv.write(
                output, List.of(new Prediction("a, b", 0.75), new Prediction("-1", 1), new Prediction("=A1", 2 / 3.0)));

        assertThat(Files.readString(output)).isEqualTo("row,label,score\n1,\"a, b\",0.75\n2,-1,1\n3,\"'=A1\",0.667\n");
    }

    private Path file(String text) {
        try {
            return Files.writeString(folder.resolve("table.csv"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
