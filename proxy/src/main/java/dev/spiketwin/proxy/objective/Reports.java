package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.objective.internal.Result;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.Json;
import java.util.List;
import java.util.Map;

/** The result that {@code spiketwin run} writes, in the service's spelling and tied to a revision. */
final class Reports {
    private static final List<String> AS_THEY_ARE = List.of(
            "version",
            "title",
            "task",
            "met",
            "verdict",
            "conclusion",
            "checks",
            "candidates",
            "solution",
            "seeds",
            "settings",
            "warnings");
    private static final List<Map.Entry<String, String>> TIMES = List.of(
            Map.entry("latency_s", "latencyUs"),
            Map.entry("worst_latency_s", "worstLatencyUs"),
            Map.entry("validated_s", "validatedUs"));

    private Reports() {}

    /** @param revision the one that was validated, or else the one beside which a candidate was */
    static ObjectNode of(Result<?> result, long revision, boolean applied) {
        ObjectNode full = result.json();
        ObjectNode report = Json.object().put("revision", revision).put("applied", applied);
        AS_THEY_ARE.forEach(key -> report.set(key, full.get(key)));
        for (Map.Entry<String, String> time : TIMES) {
            JsonNode seconds = full.get(time.getKey());
            report.set(time.getValue(), seconds.isNull() ? seconds : Json.of(Math.round(1e6 * seconds.doubleValue())));
        }
        report.set("energyJoules", full.get("modelled_energy_j"));
        report.set("powerWatts", full.get("modelled_power_w"));
        return report;
    }

    static ObjectNode markStaleness(ObjectNode report, HostedSystem system) {
        return report.put(
                "stale",
                report.path("revision").longValue() != system.definition().revision());
    }
}
