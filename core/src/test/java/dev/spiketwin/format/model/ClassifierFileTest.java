package dev.spiketwin.format.model;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.Feature;
import dev.spiketwin.learn.classify.Layer;
import dev.spiketwin.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixture tells small, mostly green fruit from large, mostly red fruit. */
class ClassifierFileTest {
    @TempDir
    Path folder;

    private String fixture;

    @BeforeEach
    void readFixture() throws IOException {
        fixture = Fixtures.text(getClass(), "classifier-1.json");
    }

    @Test
    void read_formatVersion1_givesTheAnswersOfItsRelease() throws IOException {
        Classifier classifier = read(fixture);

        assertThat(classifier.features())
                .containsExactly(Feature.measurement("mass"), Feature.indicator("skin", "red"));
        assertThat(classifier.predict(60, 0).label()).isEqualTo("lime");
        assertThat(classifier.predict(180, 1).label()).isEqualTo("apple");
        assertThat(classifier.present(180, 1).spikes(Layer.ASSOCIATION).size()).isEqualTo(3976);
    }

    @Test
    void write_whatWasRead_losesNothing() throws IOException {
        Path copy = folder.resolve("copy.model");
        ClassifierFile.write(copy, read(fixture));

        assertThat(copy).content(UTF_8).isEqualTo(fixture);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spiketwin-classifier | spiketwin-model | not a classifier",
                "\"format_version\" : 1 | \"format_version\" : 2 | use a newer Spiketwin",
                "\"factor\" | \"fact\" | features[0].factor is missing",
                "\"size\" : 16 | \"size\" : 17 | another shape",
                "\"leak_ns\" | \"leak\" | expected only [capacitance_pf, leak_ns",
                "\"lime\" | \"lime\", \"plum\" | expected 24 neurons"
            })
    void read_wrongContent_isNamed(String original, String replacement, String message) {
        assertRefused(() -> read(fixture.replace(original, replacement)), "a.model", message);
    }

    @Test
    void read_cutOrDamaged_isRefusedOrStillAnswers() throws IOException {
        RandomStream random = Seeds.random(1, "damage");
        for (int trial = 0; trial < 150; trial++) {
            int at = random.nextInt(fixture.length() - 2);
            assertThatThrownBy(() -> read(fixture.substring(0, at))).isInstanceOf(InputException.class);
            Classifier damaged;
            try {
                damaged = read(
                        fixture.substring(0, at) + "09-.e\"x".charAt(random.nextInt(7)) + fixture.substring(at + 1));
            } catch (InputException refused) {
                continue;
            }
            assertThat(damaged.predict(60, 0).label()).isIn(damaged.classes());
        }
    }

    private Classifier read(String text) throws IOException {
        return ClassifierFile.read(Files.writeString(folder.resolve("a.model"), text));
    }
}
