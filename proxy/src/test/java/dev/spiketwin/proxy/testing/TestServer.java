package dev.spiketwin.proxy.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Proxy;
import dev.spiketwin.proxy.Settings;
import dev.spiketwin.proxy.access.Access;
import dev.spiketwin.proxy.access.Tokens;
import dev.spiketwin.proxy.store.Retention;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real server on a free loopback port. Set the fields, then {@link #start}. */
public final class TestServer implements AutoCloseable {
    public Path store;
    public Tokens tokens = Tokens.NONE;
    public List<String> hosts = List.of();
    public List<String> origins = List.of();
    public int requestsPerSecond = 1_000_000;
    public long storeLimitBytes = Long.MAX_VALUE;
    public Retention retention = new Retention(Retention.EVENTS, Retention.SNAPSHOTS, null);
    public Duration stallTimeout = Duration.ofMinutes(1);
    public final List<String> warnings = new CopyOnWriteArrayList<>();
    private Proxy proxy;

    /** Also after {@link #close}, which is a restart if there is a store. */
    public Client start(Feature... further) {
        proxy = Proxy.start(settings(Access.LOOPBACK, 0), further);
        return client();
    }

    public Settings settings(String address, int port) {
        return new Settings(
                port,
                new Access(address, tokens, hosts, origins, requestsPerSecond),
                store,
                storeLimitBytes,
                retention,
                stallTimeout,
                warnings::add);
    }

    public Client client() {
        return new Client(proxy.address());
    }

    public Proxy proxy() {
        return proxy;
    }

    /** Fails if the server met a fault of its own. */
    @Override
    public void close() {
        if (proxy != null) {
            proxy.close();
        }
        assertThat(warnings).noneMatch(warning -> warning.startsWith("internal error"));
    }
}
