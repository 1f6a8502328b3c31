package dev.spiketwin.sweep.internal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.format.internal.json.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What came of one run.
 *
 * @param version of Spiketwin, which made it
 * @param metrics NaN where there is no value, such as for a ratio of nothing
 * @param failure why it failed; empty if it did not
 */
public record RunResult(String version, Map<String, Double> metrics, List<String> warnings, String failure) {
    private static final String VERSION = Spiketwin.version();

    static RunResult measured(Map<String, Double> metrics, List<String> warnings) {
        Map<String, Double> finite = new LinkedHashMap<>(metrics);
        finite.replaceAll((name, value) -> Double.isFinite(value) ? value : Double.NaN);
        return new RunResult(VERSION, finite, warnings, "");
    }

    static RunResult failed(String reason) {
        return new RunResult(VERSION, Map.of(), List.of(), reason.isEmpty() ? "no reason was given" : reason);
    }

    boolean hasFailed() {
        return !failure.isEmpty();
    }

    double metric(String name) {
        return metrics.getOrDefault(name, Double.NaN);
    }

    /** As a journal holds it, and as it comes back from a worker. */
    public ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("spiketwin", version);
        ObjectNode values = json.putObject("metrics");
        metrics.forEach((name, value) -> values.put(name, value.isNaN() ? null : value));
        warnings.forEach(json.putArray("warnings")::add);
        return json.put("failure", failure);
    }

    public static RunResult fromJson(Field json) {
        return new RunResult(
                json.get("spiketwin").text(),
                json.get("metrics").map(value -> value.node().isNull() ? Double.NaN : value.number()),
                json.get("warnings").list(Field::text),
                json.get("failure").text());
    }
}
