package dev.spiketwin.objective;

import dev.spiketwin.objective.internal.Result;
import dev.spiketwin.objective.internal.ResultFolder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How an {@link Objective} ended. Immutable. */
public final class Outcome {
    private final Result<?> result;

    Outcome(Result<?> result) {
        this.result = result;
    }

    /** The worst verdict on any requirement. Only a pass meets the objective. */
    public Verdict verdict() {
        return result.verdict();
    }

    /** What the validation counted, by the requirement's name. Empty if the search had nothing to validate. */
    public Map<String, Proportion> rates() {
        Map<String, Proportion> rates = new LinkedHashMap<>();
        result.validation().checks().forEach(check -> check.counted().ifPresent(rate -> rates.put(check.name(), rate)));
        return Collections.unmodifiableMap(rates);
    }

    /** What was survived on the way, such as gaps in a recording. */
    public List<String> warnings() {
        return result.warnings();
    }

    /**
     * Writes {@code result.json} and {@code report.html}, and after a pass the configuration: the files that a board
     * loads, and any model.
     *
     * @return the files written
     */
    public List<Path> write(Path folder) {
        return ResultFolder.write(result, folder);
    }

    /**
     * For the command line. Not API.
     *
     * @hidden
     */
    public Result<?> internalResult() {
        return result;
    }
}
