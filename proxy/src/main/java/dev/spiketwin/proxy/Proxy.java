package dev.spiketwin.proxy;

import dev.spiketwin.proxy.access.Guard;
import dev.spiketwin.proxy.graph.GraphRoutes;
import dev.spiketwin.proxy.http.HttpServer;
import dev.spiketwin.proxy.objective.ObjectiveRoutes;
import dev.spiketwin.proxy.page.ExampleRoutes;
import dev.spiketwin.proxy.page.PageRoutes;
import dev.spiketwin.proxy.routes.DataRoutes;
import dev.spiketwin.proxy.routes.ModelRoutes;
import dev.spiketwin.proxy.routes.ServerRoutes;
import dev.spiketwin.proxy.routes.SystemRoutes;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.stream.Streams;
import dev.spiketwin.proxy.system.Caretaker;
import dev.spiketwin.proxy.system.Systems;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;

/** A running server. */
public final class Proxy implements AutoCloseable {
    private final Parts parts;
    private final URI address;
    private boolean closed;

    private Proxy(Parts parts, URI address) {
        this.parts = parts;
        this.address = address;
    }

    private static List<Feature> standardFeatures() {
        return List.of(
                new SystemRoutes(),
                new DataRoutes(),
                new ModelRoutes(),
                new ObjectiveRoutes(),
                new Streams(),
                new GraphRoutes(),
                new ExampleRoutes(),
                new PageRoutes(),
                new ServerRoutes());
    }

    /** Opens the store and starts listening, with further features such as a broker's client. */
    public static Proxy start(Settings settings, Feature... further) {
        InetAddress host = settings.access().checkedAddress();
        Store store = Store.open(settings.store(), settings.storeLimitBytes());
        List<Runnable> stops = List.of();
        try {
            Parts parts = new Parts(
                    settings, store, new Systems(store), new Guard(settings.access(), host.isLoopbackAddress()));
            stops = parts.onStop;
            Caretaker caretaker = new Caretaker(parts.systems, store, settings.retention(), settings.warnings());
            parts.onStop.add(caretaker::close);
            parts.healthChecks.add(caretaker::troubles);
            Stream.concat(standardFeatures().stream(), Stream.of(further)).forEach(feature -> feature.install(parts));
            return new Proxy(parts, listen(parts, host));
        } catch (RuntimeException e) {
            stop(stops, store);
            throw e;
        }
    }

    private static URI listen(Parts parts, InetAddress host) {
        Settings settings = parts.settings;
        HttpServer server = new HttpServer(
                parts.api,
                parts.guard,
                parts.systems,
                new InetSocketAddress(host, settings.port()),
                settings.warnings());
        parts.onStop.add(server::close);
        parts.onStop.add(() -> parts.systems.stop(settings.warnings()));
        parts.metrics.add("http_answers_total", "HTTP answers by status.", "status", server::answersByStatus);
        String name = host.isAnyLocalAddress() ? "127.0.0.1" : host.getHostAddress();
        URI address = URI.create("http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + server.port());
        parts.onStart.forEach(starter -> starter.accept(address));
        return address;
    }

    /** Such as http://127.0.0.1:8080. */
    public URI address() {
        return address;
    }

    public Systems systems() {
        return parts.systems;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            stop(parts.onStop, parts.store);
        }
    }

    private static void stop(List<Runnable> stops, Store store) {
        try (store) {
            for (int i = stops.size() - 1; i >= 0; i--) {
                stops.get(i).run();
            }
        }
    }
}
