package dev.spiketwin.cli;

import dev.spiketwin.internal.Require;
import dev.spiketwin.proxy.Proxy;
import dev.spiketwin.proxy.Settings;
import dev.spiketwin.proxy.access.Access;
import dev.spiketwin.proxy.access.Tokens;
import dev.spiketwin.proxy.store.Retention;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = {
            "Host emulated chips and trained detectors as a network service, with a page at /.",
            "It runs until it is interrupted."
        },
        footer = "  spiketwin serve --port 8080 --store store")
final class ServeCommand extends Subcommand {
    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one (default: ${DEFAULT-VALUE}).")
    int port = 8080;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "Keeps systems, models, events and snapshots. Without it they end with the server.")
    @Nullable
    Path store;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen; any but loopback needs --tokens (default: ${DEFAULT-VALUE}).")
    String host = Access.LOOPBACK;

    @Option(names = "--tokens", paramLabel = "FILE", description = "Lines of 'read TOKEN' or 'write TOKEN'.")
    @Nullable
    Path tokens;

    @Option(names = "--allow-host", paramLabel = "NAME", description = "A name under which clients know the server.")
    List<String> hosts = new ArrayList<>();

    @Option(names = "--allow-origin", paramLabel = "URL", description = "Another site whose pages may call the server.")
    List<String> origins = new ArrayList<>();

    @Option(
            names = "--rate-limit",
            paramLabel = "N",
            description = "Requests a second from one address, or on one WebSocket (default: ${DEFAULT-VALUE}).")
    int requestsPerSecond = Access.REQUESTS_PER_SECOND;

    @Option(names = "--keep-events", paramLabel = "N", description = "For each system (default: ${DEFAULT-VALUE}).")
    int events = Retention.EVENTS;

    @Option(names = "--keep-snapshots", paramLabel = "N", description = "For each system (default: ${DEFAULT-VALUE}).")
    int snapshots = Retention.SNAPSHOTS;

    @Option(names = "--archive", paramLabel = "DIR", description = "Gets each snapshot before it is dropped.")
    @Nullable
    Path archive;

    @Option(names = "--store-limit", paramLabel = "MB", description = "Counts the store as full at this size.")
    int storeLimitMegabytes = Integer.MAX_VALUE;

    @Mixin
    MqttOptions mqtt;

    record Outcome(String url, int port, int systems) {}

    @Override
    public Integer call() {
        try (Proxy proxy = Proxy.start(settings(), mqtt.features())) {
            Runtime.getRuntime().addShutdownHook(new Thread(proxy::close));
            String keeping = store == null ? "Nothing is kept without --store." : "The store is " + store + ".";
            print(
                    new Outcome(
                            proxy.address().toString(),
                            proxy.address().getPort(),
                            proxy.systems().all().size()),
                    "Serving at " + proxy.address() + "\n" + keeping + " Stop with Ctrl-C.");
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return DONE;
    }

    private Settings settings() {
        return new Settings(
                port,
                new Access(host, tokens == null ? Tokens.NONE : Tokens.read(tokens), hosts, origins, requestsPerSecond),
                store,
                1_000_000L * Require.inRange("--store-limit", storeLimitMegabytes, 1, Integer.MAX_VALUE),
                new Retention(events, snapshots, archive),
                Settings.STALL_TIMEOUT,
                terminal()::warn);
    }
}
