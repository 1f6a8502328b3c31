package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.proxy.store.Catalogue;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** All the systems of a server. Thread-safe. */
public final class Systems {
    private final Store store;
    private final Models models;
    private final Map<String, HostedSystem> byId = new ConcurrentSkipListMap<>();
    private final List<SystemListener> listeners = new CopyOnWriteArrayList<>();

    /** Starts every stored system at time 0. */
    public Systems(Store store) {
        this.store = store;
        Catalogue catalogue = new Catalogue(store);
        models = new Models(catalogue);
        for (ObjectNode stored : catalogue.systems()) {
            try {
                Definition definition = Definition.ofStored(stored);
                byId.put(definition.id(), new HostedSystem(definition, store, models, new Relay()));
            } catch (Problem refusal) {
                throw new InputException(
                        "cannot start the stored system " + stored.path("id") + ": " + refusal.detail(), refusal);
            }
        }
    }

    public Models models() {
        return models;
    }

    /** By id. */
    public List<HostedSystem> all() {
        return List.copyOf(byId.values());
    }

    public Optional<HostedSystem> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** Throws a 404 if there is none. */
    public HostedSystem get(String id) {
        return find(id).orElseThrow(() -> Problem.unknown("system", id));
    }

    /** Hears of every system, present and future. */
    public void listen(SystemListener listener) {
        listeners.add(listener);
    }

    /** From {@code id}, {@code backend}, {@code config}, the seeds and {@code clock}. */
    public HostedSystem create(JsonField request) {
        return add(Definition.read(request));
    }

    /** A system at time 0 with the same structure, and the id, seeds and clock that the request changes. */
    public HostedSystem clone(HostedSystem original, JsonField request) {
        return add(original.definition().cloned(request));
    }

    private synchronized HostedSystem add(Definition definition) {
        if (byId.containsKey(definition.id())) {
            throw Problem.conflict("there is a system '" + definition.id() + "' already")
                    .at("id");
        }
        if (byId.size() >= Limits.SYSTEMS) {
            throw Problem.busy("there are " + Limits.SYSTEMS + " systems already; delete one first");
        }
        HostedSystem system = new HostedSystem(definition, store, models, new Relay());
        system.saveFirstRevision();
        return system;
    }

    public synchronized void delete(HostedSystem system) {
        system.delete();
    }

    /** Ends all runs and stores what is still in memory, or warns of what could not be. */
    public void stop(Consumer<String> warnings) {
        for (HostedSystem system : byId.values()) {
            try {
                system.stop();
            } catch (Problem refusal) {
                warnings.accept(system.id() + ": " + system.journal().stagedCount()
                        + " events and snapshots that nobody was told of are lost, because " + refusal.detail());
            }
        }
    }

    /** A system exists from its first stored event to its deletion, and is listed before anyone hears of it. */
    private final class Relay implements SystemListener {
        @Override
        public void stored(HostedSystem system, List<Event> events) {
            byId.putIfAbsent(system.id(), system);
            listeners.forEach(listener -> listener.stored(system, events));
        }

        @Override
        public void advanced(HostedSystem system, History history, long fromUs, long toUs) {
            listeners.forEach(listener -> listener.advanced(system, history, fromUs, toUs));
        }

        @Override
        public void blocked(HostedSystem system, Problem reason) {
            listeners.forEach(listener -> listener.blocked(system, reason));
        }

        @Override
        public void deleted(HostedSystem system) {
            byId.remove(system.id(), system);
            listeners.forEach(listener -> listener.deleted(system));
        }
    }
}
