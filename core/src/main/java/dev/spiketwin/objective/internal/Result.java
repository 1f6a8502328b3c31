package dev.spiketwin.objective.internal;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.format.internal.json.JsonFormat;
import dev.spiketwin.objective.Verdict;
import dev.spiketwin.objective.internal.Task.Found;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that one run of an objective found. */
public record Result<S>(
        Declaration declaration, Task<S> task, Found<S> found, Validation validation, List<String> warnings) {
    static final JsonFormat FORMAT = new JsonFormat("result", 1, "run");

    public Verdict verdict() {
        return validation.checks().stream()
                .map(Check::verdict)
                .reduce(Verdict::and)
                .orElse(Verdict.FAIL);
    }

    /** The solution, but only one that passed. */
    public Optional<S> approved() {
        return found.solution().filter(unused -> verdict() == Verdict.PASS);
    }

    /** The verdict in a sentence or two, with what might change it. */
    public String conclusion() {
        if (found.solution().isEmpty()) {
            return "Unmet: " + found.summary() + ".";
        }
        List<String> advice = validation.checks().stream()
                .flatMap(check -> check.advice().stream())
                .distinct()
                .toList();
        return switch (verdict()) {
            case PASS -> "Met: every requirement passed on fresh data.";
            case FAIL -> "Unmet: a requirement failed on fresh data.";
            case INCONCLUSIVE ->
                "Unmet: the trials cannot tell whether every requirement holds. "
                        + (advice.isEmpty()
                                ? "More of them, or a larger budget, may settle it."
                                : String.join(" ", advice));
        };
    }

    /** Self-describing, and without dates or folders, so that equal runs give equal documents. */
    public ObjectNode json() {
        ObjectNode json = FORMAT.newDocument()
                .put("version", Spiketwin.version())
                .put("title", declaration.title())
                .put("task", task.name())
                .put("met", verdict() == Verdict.PASS)
                .put("verdict", verdict().toString())
                .put("conclusion", conclusion());
        ArrayNode checks = json.putArray("checks");
        validation.checks().forEach(check -> describe(check, checks.addObject()));
        json.put("latency_s", finite(validation.latencySeconds()))
                .put("worst_latency_s", finite(validation.worstLatencySeconds()))
                .put("modelled_energy_j", finite(validation.energyJoules()))
                .put("modelled_power_w", finite(validation.powerWatts()))
                .put("validated_s", finite(validation.seconds()))
                .put("candidates", found.candidates())
                .put("solution", found.solution().isPresent() ? found.summary() : null);
        Specimen chip = declaration.chip();
        json.putObject("seeds")
                .put("chip", chip.seed())
                .put("search", declaration.searchSeed())
                .put("validation", declaration.validationSeed());
        if (!(task instanceof KeywordTask)) {
            json.putObject("chip")
                    .put("calibration", chip.calibration().name())
                    .put("noise", chip.isNoisy())
                    .put("temperature_c", chip.celsius());
        }
        json.set("settings", new JsonMapper().valueToTree(task.settings()));
        ArrayNode inputs = json.putArray("inputs");
        task.sources()
                .forEach(source -> inputs.addObject()
                        .put("name", source.name())
                        .put("use", source.validates() ? "validation" : "search")
                        .put("sha256", source.sha256()));
        warnings.forEach(json.putArray("warnings")::add);
        return json;
    }

    private static void describe(Check check, ObjectNode json) {
        json.put("name", check.name())
                .put(check.isMinimum() ? "min" : "max", check.limit())
                .put("measured", finite(check.measured()));
        check.counted()
                .ifPresent(rate -> json.put("count", rate.count())
                        .put("trials", rate.trials())
                        .put("low", rate.low())
                        .put("high", rate.high()));
        json.put("verdict", check.verdict().toString());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
