package dev.spiketwin.detect.keyword;

import dev.spiketwin.Parallel;
import dev.spiketwin.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works through many recordings on threads. Their warnings come in their order, and only the first few in full. */
record Batch(int threads, Progress progress, Consumer<String> warnings) {
    private static final int MOST_SHOWN = 10;

    private record Outcome<R>(R result, List<String> warnings) {}

    /** The job is given a recording's index and a receiver for its warnings. */
    <R> List<R> map(String stage, int count, BiFunction<Integer, Consumer<String>, R> job) {
        List<Outcome<R>> outcomes =
                Parallel.map(IntStream.range(0, count).boxed().toList(), threads, stage, progress, index -> {
                    List<String> heard = new ArrayList<>();
                    R result = job.apply(index, heard::add);
                    return new Outcome<>(result, heard);
                });
        List<String> all =
                outcomes.stream().flatMap(outcome -> outcome.warnings.stream()).toList();
        all.stream().limit(MOST_SHOWN).forEach(warnings);
        if (all.size() > MOST_SHOWN) {
            warnings.accept("and " + (all.size() - MOST_SHOWN) + " more warnings of these kinds");
        }
        return outcomes.stream().map(Outcome::result).toList();
    }

    /** The first few labels, for a message. */
    static String listed(List<String> labels) {
        return labels.stream().limit(MOST_SHOWN).map(label -> "'" + label + "'").collect(Collectors.joining(", "))
                + (labels.size() > MOST_SHOWN ? " and " + (labels.size() - MOST_SHOWN) + " more" : "");
    }
}
