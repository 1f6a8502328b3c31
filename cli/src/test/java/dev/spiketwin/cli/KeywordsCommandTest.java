package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.testing.SyntheticWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeywordsCommandTest {
    private static final double[] UP = SyntheticWords.say("up", 20, 48000);

    @TempDir
    static Path folder;

    private static Path words;
    private static Path model;

    @BeforeAll
    static void train() {
        words = folder.resolve("words");
        model = folder.resolve("words.model");
        for (String word : SyntheticWords.WORDS) {
            for (int voice = 0; voice < 8; voice++) {
                String name = word + "/" + (voice < 6 ? "anna" : "ben") + voice + ".wav";
                SyntheticWords.write(words.resolve(name), 8000, 16, SyntheticWords.say(word, voice, 8000));
            }
        }
        Run run = Run.of("keywords", "train", words, "--skip", "ben", "-o", model, "--json")
                .succeeded();
        assertThat(run.json().get("recordings").asInt()).isEqualTo(18);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void evaluate_scoresUnseenFilesAndWarnsOfSeenOnes() {
        Run unseen = Run.of("keywords", "evaluate", model, words, "--only", "ben", "--json")
                .succeeded();
        Run all = Run.of("keywords", "evaluate", model, words).succeeded();

        assertThat(unseen.err()).isEmpty();
        assertThat(unseen.json().get("balanced_accuracy").asDouble()).isEqualTo(1);
        assertThat(unseen.json().at("/words/2/taken_for/up").asInt()).isEqualTo(2);
        assertThat(all.err()).contains("trained on 18 of these 24");
        assertThat(all.out()).contains("Accuracy 1.000 on 24 recordings");
    }

    @Test
    void classify_givesOneAnswerForAnyDepthAndChannelLayout() {
        double[] inverted = Arrays.stream(UP).map(sample -> -sample).toArray();

        JsonNode answers = Run.of(
                        "keywords",
                        "classify",
                        model,
                        "--json",
                        wav("mono", 16, UP),
                        wav("24", 24, UP),
                        wav("32", 32, UP),
                        wav("8", 8, UP),
                        wav("stereo", 24, UP, UP),
                        wav("right", 16, new double[UP.length], UP),
                        wav("opposed", 16, UP, inverted))
                .succeeded()
                .json()
                .get("recordings");

        assertThat(answers).hasSize(7).allSatisfy(answer -> {
            assertThat(answer.get("label").asText()).isEqualTo("up");
            assertThat(answer.get("probability").asDouble())
                    .isCloseTo(answers.at("/0/probability").asDouble(), within(0.03));
        });
    }

    @Test
    void classify_namesEachBadFileAndStillDoesTheRest() throws IOException {
        Path good = wav("good", 16, UP);

        Run run = Run.of(
                "keywords",
                "classify",
                model,
                Files.write(folder.resolve("nothing.wav"), new byte[0]),
                wav("header", 16, new double[0]),
                wav("zeros", 16, new double[9000]),
                Files.writeString(folder.resolve("text.wav"), "this is not a sound at all"),
                Files.write(folder.resolve("cut.wav"), Arrays.copyOf(Files.readAllBytes(good), 500)),
                folder.resolve("gone.wav"),
                words,
                good);

        run.refused(
                "nothing.wav: it is empty",
                "header.wav: it is empty",
                "zeros.wav: it is silent",
                "RIFF WAVE",
                "truncated",
                "gone.wav: no such file");
        assertThat(run.err()).hasLineCount(7);
        assertThat(run.out()).startsWith(good + "\tup\t0.").hasLineCount(1);
    }

    @Test
    void oneKeyword_withFewNeuronsOfChosenLayers() {
        Path spotter = folder.resolve("up.model");

        Run run = Run.of(
                        "keywords",
                        "train",
                        words,
                        "--keyword",
                        "up",
                        "--layers",
                        "ei_1",
                        "--neurons",
                        4,
                        "-o",
                        spotter)
                .succeeded();

        assertThat(run.out()).contains("other, up", "4: ei1 ");
        assertThat(Run.of("keywords", "classify", spotter, wav("new", 16, UP), words.resolve("down/ben7.wav"))
                        .out())
                .containsSubsequence("\tup\t", "\tother\t");
    }

    @Test
    void badRequests_areRefusedAndWriteNothing() {
        Path output = folder.resolve("never.model");
        Path input = words.resolve("up/anna0.wav");

        Run.of("keywords").refused("train, classify or evaluate");
        Run.of("keywords", "train", words, "-o", input).refused("would replace the input");
        Run.of("keywords", "train", input, "-o", output).refused("expected a folder");
        Run.of("keywords", "train", words, "--only", "up/", "-o", output).refused("two words or more");
        Run.of("keywords", "train", words, "--neurons", 0, "-o", output).refused("neurons is 0");
        Run.of("keywords", "classify", input, input).refused("not a keyword-model");
        Run.of("keywords", "evaluate", model, words, "--labels", "names").refused("model's labels");
        assertThat(output).doesNotExist();
    }

    private static Path wav(String name, int bits, double[]... channels) {
        return SyntheticWords.write(folder.resolve(name + ".wav"), 48000, bits, channels);
    }
}
