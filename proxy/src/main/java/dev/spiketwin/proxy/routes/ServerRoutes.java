package dev.spiketwin.proxy.routes;

import dev.spiketwin.Spiketwin;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Metrics;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.wire.Json;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What tells of the server itself: its contract, its health, its metrics, and the descriptions of its systems. */
public final class ServerRoutes implements Feature {
    @Override
    public void install(Parts parts) {
        Api api = parts.api;
        api.add(
                Route.get("/openapi.json", "This contract").needs(Scope.NONE).returns(200, "Object"),
                request -> Reply.ok(api.contract(parts.guard.needsTokens())));
        api.add(
                Route.get("/health", "Whether all is well")
                        .needs(Scope.NONE)
                        .returns(200, "Health")
                        .returns(503, "Health"),
                request -> health(parts));
        api.add(
                Route.atRoot("/metrics", "Figures for Prometheus").returns(200, "text/plain", "Text"),
                request ->
                        new Reply(200, Metrics.MEDIA_TYPE, parts.metrics.text().getBytes(StandardCharsets.UTF_8)));
        api.add(
                Route.atRoot("/.well-known/wot", "A Thing Description that links to every system's")
                        .returns(200, ThingDescription.MEDIA_TYPE, "Object"),
                request -> Reply.json(
                        200, ThingDescription.MEDIA_TYPE, ThingDescription.ofServer(parts, request.origin())));
        api.add(
                Route.get(SystemRoutes.SYSTEM + "/description", "The system's W3C Thing Description")
                        .returns(200, ThingDescription.MEDIA_TYPE, "Object"),
                request -> Reply.json(
                        200,
                        ThingDescription.MEDIA_TYPE,
                        ThingDescription.of(request.system(), parts, request.origin())));
        addMetrics(parts);
    }

    private static Reply health(Parts parts) {
        List<String> troubles = parts.healthChecks.stream()
                .flatMap(check -> check.get().stream())
                .toList();
        return Reply.json(
                troubles.isEmpty() ? 200 : 503,
                Json.object()
                        .put("status", troubles.isEmpty() ? "ok" : "degraded")
                        .put("version", Spiketwin.version())
                        .set("troubles", Json.of(troubles)));
    }

    private static void addMetrics(Parts parts) {
        Metrics metrics = parts.metrics;
        metrics.add("systems", "Hosted systems.", () -> parts.systems.all().size());
        metrics.add("store_bytes", "Size of the database.", parts.store::sizeBytes);
        metrics.add("store_failures_total", "Writes that the store refused.", parts.store::failedWrites);
        metrics.add(
                "heap_bytes",
                "Java heap in use.",
                () -> ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        addOfState(parts, "events_total", "Events stored.", "/lastEventId", 1);
        addOfState(parts, "model_time_seconds", "Model time since the reset.", "/modelTimeUs", 1e6);
        addOfState(parts, "lag_seconds", "How far a paced clock is behind the wall clock.", "/lagUs", 1e6);
        addOfState(
                parts, "modelled_energy_joules_total", "Modelled energy since the reset.", "/modelledEnergyJoules", 1);
        addOfState(parts, "spikes_injected_total", "Input spikes since the reset.", "/counters/spikesInjected", 1);
        addOfState(
                parts,
                "spikes_simulated_total",
                "Spikes of all neurons since the reset.",
                "/counters/spikesSimulated",
                1);
        addOfState(parts, "spikes_exported_total", "Spikes sent to clients.", "/counters/spikesExported", 1);
        addOfState(parts, "sent_bytes_total", "Bytes sent to clients.", "/counters/bytesSent", 1);
    }

    private static void addOfState(Parts parts, String name, String help, String pointer, double perUnit) {
        parts.metrics.add(name, help, "system", () -> {
            Map<String, Double> values = new TreeMap<>();
            parts.systems
                    .all()
                    .forEach(system ->
                            values.put(system.id(), system.state().at(pointer).doubleValue() / perUnit));
            return values;
        });
    }
}
