package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import dev.spiketwin.studies.nilsson.keywords.KeywordTask.Accuracy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Accuracies by architecture, seed and keyword, on one choice of takes. */
final class Scores {
    private final Map<Architecture, List<List<Accuracy>>> accuracies = new EnumMap<>(Architecture.class);

    /** Adds one seed's results on the ten keywords. */
    void measure(StudyRun run, Architecture architecture, List<KeywordTask> tasks) {
        accuracies
                .computeIfAbsent(architecture, unused -> new ArrayList<>())
                .add(run.map("Fitting", tasks, task -> task.accuracy(architecture.neurons())));
    }

    /** The median over seeds of the mean over keywords. */
    double mean(Architecture architecture, ToDoubleFunction<Accuracy> figure) {
        return Medians.of(seeds(architecture), keywords -> Statistics.mean(keywords, figure));
    }

    /** The median over seeds, for each keyword. */
    double[] byKeyword(Architecture architecture, ToDoubleFunction<Accuracy> figure) {
        return Medians.pointwise(seeds(architecture), keywords -> Values.of(keywords, figure));
    }

    /** What an architecture adds to the formants on the test speakers. */
    Gain gain(Architecture architecture) {
        double[] formants = byKeyword(Architecture.FORMANTS, Accuracy::test);
        double[] gains = byKeyword(architecture, Accuracy::test);
        Arrays.setAll(gains, keyword -> gains[keyword] - formants[keyword]);
        return Gain.of(gains);
    }

    private List<List<Accuracy>> seeds(Architecture architecture) {
        return Objects.requireNonNull(accuracies.get(architecture));
    }
}
