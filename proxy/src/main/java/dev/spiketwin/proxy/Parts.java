package dev.spiketwin.proxy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.access.Guard;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Metrics;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a {@link Feature} builds on. */
public final class Parts {
    public final Settings settings;
    public final Store store;
    public final Systems systems;
    public final Guard guard;
    public final Api api = new Api();
    public final Metrics metrics = new Metrics();

    /** Each says what is wrong, if anything, and so makes the server's health "degraded". */
    public final List<Supplier<List<String>>> healthChecks = new ArrayList<>();

    /** Each adds to a system's Thing Description, such as the forms of another transport. */
    public final List<BiConsumer<HostedSystem, ObjectNode>> describers = new ArrayList<>();

    /** Each is given the server's address once it listens. */
    public final List<Consumer<URI>> onStart = new ArrayList<>();

    /** Run last to first when the server stops, while the store is still open. */
    public final List<Runnable> onStop = new ArrayList<>();

    Parts(Settings settings, Store store, Systems systems, Guard guard) {
        this.settings = settings;
        this.store = store;
        this.systems = systems;
        this.guard = guard;
    }
}
