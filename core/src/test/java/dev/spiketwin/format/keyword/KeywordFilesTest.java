package dev.spiketwin.format.keyword;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.keyword.KeywordModel;
import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.detect.keyword.Utterance;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.testing.Fixtures;
import dev.spiketwin.testing.SyntheticWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeywordFilesTest {
    @TempDir
    Path folder;

    @Test
    void modelOfVersion1_givesTheAnswersThatItWasSavedWith() throws IOException {
        KeywordModel model = read(fixture());

        assertThat(model.internalParts().layers()).containsExactly(Layer.values());
        assertThat(probabilityOfUp(model, "up")).isCloseTo(0.5437204137187, within(1e-12));
        assertThat(probabilityOfUp(model, "down")).isCloseTo(0.4629944316906, within(1e-12));
    }

    @Test
    void model_isWrittenAsItWasRead() throws IOException {
        KeywordModelFile.write(folder.resolve("copy"), read(fixture()));

        assertThat(Files.readString(folder.resolve("copy"))).isEqualTo(fixture());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format_version\" : 1|\"format_version\" : 2|use a newer Spiketwin",
                "spiketwin-keyword-model|spiketwin-model|keywords train",
                "\"parts\" : 1|\"parts\" : 2|weights a row",
                "\"tde\"|\"lstm\"|expected formants, tde",
                "\"tde\"|\"formants\"|have no neuron 'tde",
                "\"other\"|\"up\"|2 different ones",
                "\"keyword\" : \"up\"|\"keyword\" : \"in\"|and the keyword"
            })
    void editedModel_isRefusedWithTheCause(String from, String to, String cause) {
        assertRefused(() -> read(fixture().replace(from, to)), cause);
    }

    @Test
    void damagedModel_opensOrIsRefused() throws IOException {
        Random random = new Random(1);
        String whole = fixture();
        for (int trial = 0; trial < 100; trial++) {
            int from = random.nextInt(trial % 2 == 0 ? 300 : whole.length() - 20);
            try {
                assertThat(read(whole.substring(0, from) + whole.substring(from + 1 + random.nextInt(12)))
                                .labels())
                        .hasSize(2);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("words.model");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "7_theo_12.wav, 7",
        "yes-1.WAV, yes",
        "yes (2).wav, yes",
        "yes12.wav, yes",
        "yes.wav, yes",
        "12.wav, 12",
        "lights on/a_1.wav, lights on",
        "go/anna/1.wav, go"
    })
    void label_comesFromTheFolderOrTheName(String path, String label) {
        touch(path);

        assertThat(labels(KeywordFolder.of(folder))).containsExactly(label);
    }

    @Test
    void clutter_isLeftOutAndOtherAudioIsWarnedOf() throws IOException {
        List.of("no/1.wav", "yes/1.wav", "yes/._1.wav", ".trash/1.wav", "_noise_/1.wav", "yes/2.mp3")
                .forEach(this::touch);
        Files.writeString(folder.resolve("README.md"), "words");
        List<String> warnings = new ArrayList<>();

        assertThat(labels(KeywordFolder.of(folder).withWarnings(warnings::add))).containsExactly("no", "yes");
        assertThat(warnings).hasSize(2).anyMatch(warning -> warning.contains("2.mp3"));
    }

    @Test
    void unclearFolder_isRefusedUntilTheSourceOfLabelsIsGiven() {
        KeywordFolder words = KeywordFolder.of(folder);
        assertThatThrownBy(words::read).hasMessageContaining("no WAV files");
        List.of("anna/yes_1.wav", "no_1.wav").forEach(this::touch);

        assertThatThrownBy(words::read).hasMessageContaining("--labels");
        assertThatThrownBy(words.withLabels(KeywordFolder.Labels.FOLDERS)::read).hasMessageContaining("no_1.wav");
        assertThatThrownBy(words.withFilter(path -> false)::read).hasMessageContaining("left out");
        assertThatThrownBy(KeywordFolder.of(folder.resolve("gone"))::read).hasMessageContaining("no such file");
        assertThat(labels(words.withLabels(KeywordFolder.Labels.NAMES))).containsExactly("yes", "no");
    }

    private void touch(String path) {
        SyntheticWords.write(folder.resolve(path), 8000, 16, new double[10]);
    }

    private static List<String> labels(KeywordFolder words) {
        return words.read().stream().map(each -> each.label().orElseThrow()).toList();
    }

    private static double probabilityOfUp(KeywordModel model, String word) {
        Signal signal = Signal.of(word, "", 16000, SyntheticWords.say(word, 30, 16000));
        return model.classify(Utterance.of(signal)).probabilities().get("up");
    }

    private KeywordModel read(String text) throws IOException {
        return KeywordModelFile.read(Files.writeString(folder.resolve("words.model"), text));
    }

    private static String fixture() throws IOException {
        return Fixtures.text(KeywordFilesTest.class, "version-1.json");
    }
}
