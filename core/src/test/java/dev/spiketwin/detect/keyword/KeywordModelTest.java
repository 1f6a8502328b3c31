package dev.spiketwin.detect.keyword;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.InputException;
import dev.spiketwin.format.keyword.KeywordFolder;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.testing.Prerequisites;
import dev.spiketwin.testing.SyntheticWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeywordModelTest {
    private static final List<Utterance> TRAINING = spoken(0, 6);
    private static final List<Utterance> UNSEEN = spoken(10, 14);
    private static final KeywordModel MODEL = KeywordTrainer.standard().train(TRAINING);
    private static final double[] UP = SyntheticWords.say("up", 20, 8000);

    @Test
    void unseenVoices_areRecognised() {
        assertThat(MODEL.labels()).containsExactly("down", "flat", "up");
        assertThat(MODEL.evaluate(UNSEEN).accuracy()).isEqualTo(1);
    }

    @Test
    void timeDifferenceEncoders_hearTheDirectionThatFormantCountsCannot() {
        KeywordTrainer whole = KeywordTrainer.standard().withParts(1);
        Utterance up = sound(UP, 8000);

        Recognition encoders =
                whole.withLayers(List.of(Layer.TDE)).train(TRAINING).classify(up);
        Recognition formants =
                whole.withLayers(List.of(Layer.FORMANTS)).train(TRAINING).classify(up);

        assertThat(encoders.probabilities().get("up"))
                .isGreaterThan(2 * encoders.probabilities().get("down"));
        assertThat(formants.probabilities().get("up"))
                .isCloseTo(formants.probabilities().get("down"), within(0.05));
    }

    @Test
    void oneKeyword_prunedToThreeNeurons() {
        KeywordModel model =
                KeywordTrainer.standard().withKeyword("up").withNeurons(3).train(TRAINING);

        assertThat(model.labels()).containsExactly("other", "up");
        assertThat(model.neurons()).hasSize(3);
        assertThat(model.evaluate(UNSEEN).accuracy()).isEqualTo(1);
    }

    @Test
    void threads_doNotChangeTheModel() {
        assertThat(answer(KeywordTrainer.standard().withThreads(3).train(TRAINING), UP, 8000))
                .isEqualTo(answer(MODEL, UP, 8000));
    }

    @ParameterizedTest
    @ValueSource(ints = {11025, 16000, 22050, 32000, 44100, 48000, 96000})
    void anyCommonRate_givesTheSameAnswer(int rateHz) {
        assertThat(answer(MODEL, SyntheticWords.say("up", 20, rateHz), rateHz).get("up"))
                .isCloseTo(answer(MODEL, UP, 8000).get("up"), within(0.01));
    }

    @Test
    void levelAndDigitalSilence_changeNothing() {
        double[] padded = placed(new double[20_000], 7001, -1.0 / 1024);

        assertThat(answer(MODEL, padded, 8000)).isEqualTo(answer(MODEL, UP, 8000));
    }

    @Test
    void roomWithNoiseOffsetHumAndAClick_isCutToTheWord() {
        Random random = new Random(1);
        double[] room = IntStream.range(0, 24_000)
                .mapToDouble(i -> 0.05 + 0.01 * Math.sin(2 * Math.PI * 50 * i / 8000) + 0.004 * random.nextGaussian())
                .toArray();
        room[2000] = 0.6;
        Utterance noisy = sound(placed(room, 12_000, 1), 8000);
        List<String> warnings = new ArrayList<>();

        assertThat(WordCutter.cut(noisy, warnings::add).length / WordCutter.RATE_HZ)
                .isBetween(0.22, 0.32);
        assertThat(MODEL.classify(noisy).label()).isEqualTo("up");
        assertThat(warnings).isEmpty();
    }

    @Test
    void drawnOutVowelAfterAHiss_isNotTakenForBackground() {
        Random random = new Random(1);
        double[] word = IntStream.range(0, 4800)
                .mapToDouble(i -> i < 800 ? 0.05 * random.nextGaussian() : 0.1 * Math.sin(2 * Math.PI * 300 * i / 8000))
                .toArray();

        assertThat(WordCutter.cut(sound(word, 8000), warning -> {}).length / WordCutter.RATE_HZ)
                .isGreaterThan(0.58);
    }

    @Test
    void twoWordsOrASteadyTone_areWarnedOf() {
        List<String> warnings = new ArrayList<>();

        MODEL.classify(sound(placed(placed(new double[12_000], 0, 1), 8000, 0.9), 8000), warnings::add);
        MODEL.classify(sound(IntStream.range(0, 4000).mapToDouble(Math::sin).toArray(), 8000), warnings::add);

        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("several sounds");
        assertThat(warnings.get(1)).contains("steady sound");
    }

    @Test
    void recordingWithoutAWord_isRefusedWithItsCause() {
        double[] offset = new double[8000];
        Arrays.fill(offset, 0.1);

        assertSoundRefused(new double[0], 8000, "empty");
        assertSoundRefused(new double[8000], 8000, "silent");
        assertSoundRefused(offset, 44100, "silent");
        assertSoundRefused(new Random(1).doubles(8000, -0.1, 0.1).toArray(), 8000, "silent but for steady noise");
        assertSoundRefused(Arrays.copyOf(UP, 80), 8000, "only 10 ms");
        assertSoundRefused(UP, 4000, "sampling rate is 4000 Hz");
        assertSoundRefused(new double[8000 * 121], 8000, "lasts 121 s");
        assertSoundRefused(new double[] {0, Double.NaN}, 8000, "sample 1 is NaN");
    }

    @Property(tries = 60, seed = "1")
    void anySparseSound_isClassifiedOrRefused(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6000) int length) {
        Random random = new Random(seed);
        double[] samples = new double[length];
        for (int clicks = 1 << random.nextInt(10); clicks > 0; clicks--) {
            samples[random.nextInt(length)] = Math.scalb(random.nextGaussian(), -random.nextInt(40));
        }
        try {
            assertThat(answer(MODEL, samples, 8000).values().stream()
                            .mapToDouble(p -> p)
                            .sum())
                    .isCloseTo(1, within(1e-9));
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("sound: ");
        }
    }

    @Test
    void training_namesWhatIsWrongWithTheLabels() {
        KeywordTrainer trainer = KeywordTrainer.standard();

        assertThatThrownBy(() -> trainer.train(TRAINING.subList(0, 3)))
                .hasMessageContaining("every recording has the label 'down'");
        assertThatThrownBy(() -> trainer.train(List.of())).hasMessageContaining("no recordings");
        assertThatThrownBy(() -> trainer.train(List.of(sound(UP, 8000)))).hasMessageContaining("no label");
        assertThatThrownBy(() -> trainer.withKeyword("Up").train(TRAINING))
                .hasMessageContaining("'down', 'flat', 'up'");
        assertThatThrownBy(() -> trainer.withNeurons(213).train(TRAINING)).hasMessageContaining("1 to 212");
    }

    @Test
    void realDigits_areLearntFromFewTakes() {
        KeywordFolder fsdd = KeywordFolder.of(Prerequisites.data("fsdd"));

        KeywordModel model = KeywordTrainer.standard()
                .train(fsdd.withFilter(name -> name.matches(".*(george|jackson)_[5-9].wav"))
                        .read());

        List<Utterance> others = fsdd.withFilter(name -> name.matches(".*(george|jackson)_[0-4].wav"))
                .read();
        assertThat(model.evaluate(others).accuracy()).isGreaterThan(0.85);
    }

    private static void assertSoundRefused(double[] samples, double rateHz, String cause) {
        assertRefused(() -> MODEL.classify(sound(samples, rateHz)), cause);
    }

    private static double[] placed(double[] background, int at, double gain) {
        IntStream.range(0, UP.length).forEach(i -> background[at + i] += gain * UP[i]);
        return background;
    }

    private static Map<String, Double> answer(KeywordModel model, double[] samples, double rateHz) {
        return model.classify(sound(samples, rateHz)).probabilities();
    }

    private static Utterance sound(double[] samples, double rateHz) {
        return Utterance.of(Signal.of("sound", "", rateHz, samples));
    }

    private static List<Utterance> spoken(int firstVoice, int endVoice) {
        return SyntheticWords.WORDS.stream()
                .flatMap(word -> IntStream.range(firstVoice, endVoice)
                        .mapToObj(voice -> sound(SyntheticWords.say(word, voice, 8000), 8000)
                                .labelled(word)))
                .toList();
    }
}
