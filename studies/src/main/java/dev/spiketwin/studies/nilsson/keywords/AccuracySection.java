package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import dev.spiketwin.studies.nilsson.keywords.KeywordTask.Accuracy;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reports the classifiers that read whole layers.
 *
 * @param onAllTakes the architectures without mismatch
 * @param onSharedTakes all architectures, on as many takes as the E-I layers were run on
 */
record AccuracySection(Scores onAllTakes, Scores onSharedTakes, int sharedTakes) {
    private static final List<Architecture> ALL = List.of(Architecture.values());
    private static final List<Architecture> ENCODERS = ALL.subList(1, ALL.size());

    void report(StudyRun run) {
        check(run);
        Table table = Table.withColumns(
                        "Classifier reads", "Takes", "Training", "Test", "Gain over the formants", "Verdict")
                .caption(
                        "Takes are per speaker and digit. The gain compares each keyword's median on equal takes, and is"
                                + " the mean over the ten keywords with its 95% confidence interval.");
        if (sharedTakes < Take.PER_SPEAKER_AND_DIGIT) {
            ALL.stream()
                    .filter(each -> !each.hasMismatch())
                    .forEach(each -> row(table, each, onAllTakes, Take.PER_SPEAKER_AND_DIGIT));
        }
        ALL.forEach(each -> row(table, each, onSharedTakes, sharedTakes));
        run.report()
                .section("All neurons")
                .note(verdict())
                .table(table)
                .plot(generalisation())
                .plot(byKeyword());
    }

    private void check(StudyRun run) {
        for (Architecture each : ALL) {
            String name = "training accuracy, " + each.title;
            double training = best(each).mean(each, Accuracy::training);
            run.check(
                    each == Architecture.FORMANTS
                            ? Check.between(name, training, 0.85, 0.98)
                            : Check.atLeast(name, training, 0.99).published(1));
        }
        double[] tests = means(Accuracy::test);
        for (int i = 0; i < tests.length; i++) {
            run.check(Check.atLeast("test accuracy, " + ALL.get(i).title, tests[i], 0.75));
        }
        run.check(Check.atLeast("mean keyword test accuracy", Statistics.mean(tests), 0.80));
        for (Architecture each : ENCODERS) {
            Gain gain = best(each).gain(each);
            run.observe("test accuracy over the formants, " + each.title, gain.mean());
            run.observe("its 95% margin, " + each.title, gain.margin());
        }
    }

    private Scores best(Architecture architecture) {
        return architecture.hasMismatch() ? onSharedTakes : onAllTakes;
    }

    private String verdict() {
        List<String> winners = ENCODERS.stream()
                .filter(each -> best(each).gain(each).isClear())
                .map(each -> each.title)
                .toList();
        if (winners.isEmpty()) {
            return "On speakers unseen in training, no encoder clearly beats the formants. The thesis found the same.";
        }
        return "On speakers unseen in training, these clearly beat the formants alone: " + String.join("; ", winners)
                + "." + (winners.size() < ENCODERS.size() ? " The others do not." : "")
                + " The thesis, which tested one to ten neurons, found no clear gain.";
    }

    private static void row(Table table, Architecture architecture, Scores scores, int takes) {
        boolean baseline = architecture == Architecture.FORMANTS;
        Gain gain = scores.gain(architecture);
        table.row(
                architecture.title,
                takes,
                scores.mean(architecture, Accuracy::training),
                scores.mean(architecture, Accuracy::test),
                baseline ? null : gain.text(),
                baseline ? null : gain.verdict());
    }

    private Plot generalisation() {
        return Plot.titled("What is learnt, and what carries over")
                .categories(ALL.stream().map(each -> each.title).toList())
                .y("Mean accuracy")
                .yRange(0, 1)
                .wide()
                .bars("training speakers", means(Accuracy::training))
                .bars("test speakers", means(Accuracy::test))
                .horizontalLine("chance", 0.5)
                .caption("Each classifier on all the takes that it was run on.");
    }

    private double[] means(ToDoubleFunction<Accuracy> figure) {
        return Values.of(ALL, each -> best(each).mean(each, figure));
    }

    private Plot byKeyword() {
        Plot plot = Plot.titled("Test speakers, by keyword")
                .categories(IntStream.range(0, Take.DIGITS)
                        .mapToObj(String::valueOf)
                        .toList())
                .x("Keyword")
                .y("Accuracy")
                .yRange(0, 1)
                .wide()
                .caption("Medians over the seeds, on " + sharedTakes + " takes per speaker and digit.");
        ALL.forEach(each -> plot.bars(each.title, onSharedTakes.byKeyword(each, Accuracy::test)));
        return plot.horizontalLine("chance", 0.5);
    }
}
