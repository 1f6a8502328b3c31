package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.detect.keyword.KeywordNetwork;
import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.FormantEncoder;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Do timing neurons make spoken digits easier to spot than their formants do alone? */
final class KeywordStudy implements Study {
    private static final int SEEDS = 5;

    /** The E-I layers cost ten times as much as the rest, and again for each seed. */
    private static final int QUICK_EI_TAKES = 15;

    private static final int EXAMPLE_DIGIT = 1;
    private static final int EXAMPLE_GAP_MICROS = 100_000;

    @Override
    public String name() {
        return "keywords";
    }

    @Override
    public String source() {
        return "Nilsson 2023, paper D";
    }

    @Override
    public String summary() {
        return "Spots spoken digits from formants, time-difference encoders and E-I elements.";
    }

    @Override
    public List<String> dataNeeded() {
        return List.of(SpokenDigits.FOLDER);
    }

    @Override
    public void run(StudyRun run) {
        BuildingBlocks.report(run);
        SpokenDigits digits = SpokenDigits.read(run);
        run.check(Check.between("formant spikes per ms", digits.spikesPerMillisecond(), 3.15, 3.85));
        showSpeech(run, digits);
        classify(run, digits, run.size(QUICK_EI_TAKES, Take.PER_SPEAKER_AND_DIGIT));
    }

    private static void classify(StudyRun run, SpokenDigits digits, int sharedTakes) {
        List<Take> all = Take.first(Take.PER_SPEAKER_AND_DIGIT);
        List<Take> shared = Take.first(sharedTakes);
        Function<Take, double[]> plain =
                digits.counts(run, "TDE layer", KeywordNetwork.of(List.of(Layer.FORMANTS, Layer.TDE), 0), all);
        Scores onAll = new Scores();
        Scores onShared = run.full() ? onAll : new Scores();
        FewNeuronsSection few = new FewNeuronsSection();
        for (Replicate replicate : run.replicates(SEEDS)) {
            KeywordNetwork specimen = KeywordNetwork.of(List.of(Layer.EI_1, Layer.EI_2), replicate.chipSeed());
            Function<Take, double[]> mismatched =
                    digits.counts(run, "E-I layers, seed " + replicate.chipSeed(), specimen, shared);
            List<KeywordTask> tasks =
                    tasks(shared, take -> joined(plain.apply(take), mismatched.apply(take)), replicate);
            Arrays.stream(Architecture.values()).forEach(each -> onShared.measure(run, each, tasks));
            if (!run.full()) {
                List<KeywordTask> whole = tasks(all, plain, replicate);
                onAll.measure(run, Architecture.FORMANTS, whole);
                onAll.measure(run, Architecture.TDE, whole);
            }
            if (run.full() || replicate.index() == 0) {
                few.measure(run, tasks, replicate.seed());
            }
        }
        new AccuracySection(onAll, onShared, sharedTakes).report(run);
        few.report(run);
        run.report()
                .setting("Training speakers", String.join(", ", Take.TRAINING_SPEAKERS))
                .setting("Test speakers", String.join(", ", Take.TEST_SPEAKERS))
                .setting("Takes per speaker and digit for the E-I layers", sharedTakes);
    }

    private static List<KeywordTask> tasks(List<Take> takes, Function<Take, double[]> counts, Replicate replicate) {
        return IntStream.range(0, Take.DIGITS)
                .mapToObj(keyword -> KeywordTask.draw(keyword, takes, counts, replicate.seed()))
                .toList();
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private static void showSpeech(StudyRun run, SpokenDigits digits) {
        List<Spikes> words = new ArrayList<>();
        long startMicros = 0;
        for (String speaker : Take.TRAINING_SPEAKERS) {
            Spikes word = digits.formants(new Take(EXAMPLE_DIGIT, speaker, 0)).shifted(startMicros);
            words.add(word);
            startMicros = word.isEmpty() ? startMicros : word.timeMicros(word.size() - 1) + EXAMPLE_GAP_MICROS;
        }
        run.report()
                .section("The speech")
                .text("The thesis used 225 speakers of TIDIGITS. Here six speakers of the Free Spoken Digit Dataset"
                        + " (Jackson and others, CC BY-SA 4.0) stand in: four for training and two for testing.")
                .plot(Plot.titled("Four speakers say \"one\"")
                        .x("Time (ms)")
                        .y("Channel (125 Hz each)")
                        .yRange(-1, FormantEncoder.CHANNELS)
                        .wide()
                        .raster("", Spikes.merge(words), TimeUnit.MILLISECONDS)
                        .caption("Each formant gives one spike a millisecond. The second rises in every voice, but"
                                + " on different channels."));
    }
}
