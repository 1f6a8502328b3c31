package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.store.Catalogue;
import dev.spiketwin.proxy.store.Documents;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import dev.spiketwin.proxy.wire.Samples;
import dev.spiketwin.proxy.wire.SpikeBatch;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * One emulated device with its configuration, state and log. Requests of every transport come here as JSON, and a
 * {@link Problem} refuses them and changes nothing. Thread-safe.
 */
public final class HostedSystem {
    /** A long run stores its events as it goes, in groups of about this size. */
    private static final int MOST_STAGED = 64;

    /** A paced system that has fallen behind catches up in turns of this length, so that others get theirs. */
    private static final long CATCH_UP_US = 200_000;

    private final String id;
    private final Store store;
    private final Models models;
    private final Journal journal;
    private final List<SystemListener> listeners = new CopyOnWriteArrayList<>();
    private final Traffic traffic = new Traffic();
    private final Turns turns = new Turns();
    private volatile Run run;
    private volatile WallClock wall;
    private volatile boolean closed;

    HostedSystem(Definition definition, Store store, Models models, SystemListener everyone) {
        id = definition.id();
        this.store = store;
        this.models = models;
        listeners.add(everyone);
        journal = new Journal(store, id, events -> listeners.forEach(listener -> listener.stored(this, events)));
        run = new Run(Loaded.of(definition, "config", 0, models), journal);
        wall = WallClock.at(0);
    }

    public String id() {
        return id;
    }

    public Definition definition() {
        return run.loaded.definition();
    }

    public Application application() {
        return run.loaded.application();
    }

    public Backend.Facts facts() {
        return run.loaded.backend().describe();
    }

    /** Its events and snapshots. */
    public Journal journal() {
        return journal;
    }

    public Documents documents(String kind) {
        return new Documents(store, id, kind);
    }

    public Traffic traffic() {
        return traffic;
    }

    /** The wall-clock time of model time 0, in seconds since 1970. */
    public double epochSeconds() {
        return wall.epochMillis() / 1e3;
    }

    public void listen(SystemListener listener) {
        listeners.add(listener);
        if (closed) {
            listener.deleted(this);
        }
    }

    public void unlisten(SystemListener listener) {
        listeners.remove(listener);
    }

    /** What it is. */
    public ObjectNode summary() {
        return Views.summary(run.loaded);
    }

    /** Model time, status, read-outs with their soft state, counters and energy. */
    public ObjectNode state() {
        return turns.read(() -> Views.state(run, wall, journal, traffic));
    }

    /** A SenML pack of the latest counts, rates and energy. */
    public ArrayNode measurements() {
        return turns.read(() -> Views.measurements(run, epochSeconds()));
    }

    /** Looks at the recent spikes and samples while the system stands still. */
    public <T> T history(Function<History, T> reader) {
        return turns.read(() -> reader.apply(run.history));
    }

    /** Queues a {@link SpikeBatch}. */
    public Receipt inject(JsonField batch) {
        SpikeBatch spikes = SpikeBatch.read(batch);
        return change(() -> {
            run.take(spikes);
            return receipt();
        });
    }

    /** Queues {@link Samples}. A detector always runs through them at once, and a stepped chip if it is asked to. */
    public Receipt feed(JsonField samples, boolean advance) {

        return change(() -> {
            long knownUs = run.take(Samples.read(samples, epochSeconds(), run.nowUs()));
            if (run.loaded.backend().signal().isPresent() || (advance && !isPaced())) {
                advanceTo(knownUs);
            }
            return receipt();
        });
    }

    /** The same of one message, which may hold {@code advance}, and a SenML {@code pack} in place of the short form. */
    public Receipt feed(JsonField message) {
        boolean advance = message.has("advance") && message.get("advance").flag();
        ((ObjectNode) message.node()).remove("advance");
        return feed(message.has("pack") ? message.only("pack").get("pack") : message, advance);
    }

    /** Runs to {@code toUs}, or on by {@code byUs}. */
    public Receipt advance(JsonField request) {
        if (request.only("toUs", "byUs").has("toUs") == request.has("byUs")) {
            throw request.malformed("either toUs or byUs");
        }
        JsonField time = request.get(request.has("toUs") ? "toUs" : "byUs");
        long givenUs = time.whole(0, Long.MAX_VALUE);
        return change(() -> {
            long nowUs = run.nowUs();
            long byUs = request.has("toUs") ? givenUs - nowUs : givenUs;
            if (isPaced()) {
                throw Problem.conflict("the clock is paced, so it advances by itself");
            }
            if (byUs < 0) {
                throw Problem.conflict(givenUs + " us lies in the past; the clock is at " + nowUs + " us")
                        .at(time.path())
                        .with("modelTimeUs", nowUs);
            }
            if (byUs > Limits.RUN_US) {
                throw Problem.tooLarge("that is a run of " + byUs + " us; expected at most " + Limits.RUN_US)
                        .at(time.path());
            }
            advanceTo(nowUs + byUs);
            return receipt();
        });
    }

    /** Clears the transient state, and starts again at time 0 with the same structure and seeds. */
    public Receipt reset() {
        return change(() -> {
            Run fresh = new Run(Loaded.of(definition(), "", 0, models), journal);
            run.handOver(fresh, "reset");
            run = fresh;
            wall = WallClock.at(0);
            commit();
            return receipt();
        });
    }

    /**
     * Makes a new revision out of the present configuration, which the change must leave as it is. The neurons start
     * from rest only if the network differs. Throws a 412 if a revision is given and is not the present one.
     */
    public Definition configure(OptionalLong ifRevision, UnaryOperator<JsonNode> change) {
        return revise(ifRevision, old -> old.withConfig(change.apply(old.config())));
    }

    /** Makes a new revision with the chipSeed, noiseSeed or clock of a request. */
    public Definition adjust(OptionalLong ifRevision, JsonField settings) {
        return revise(ifRevision, old -> old.withSettings(settings.only("chipSeed", "noiseSeed", "clock")));
    }

    /** Adds an event to the log together with a change of the store, or neither. */
    public Event announce(String type, String subject, ObjectNode data, Store.Change change) {
        return turns.read(() -> journal.append(
                type,
                subject,
                Json.object()
                        .put("modelTimeUs", run.nowUs())
                        .put("revision", definition().revision())
                        .setAll(data),
                change,
                () -> {}));
    }

    private Definition revise(OptionalLong ifRevision, UnaryOperator<Definition> change) {
        return change(() -> {
            Definition old = definition();
            if (ifRevision.orElse(old.revision()) != old.revision()) {
                throw new Problem(412, "the configuration is at revision " + old.revision() + "; read it again")
                        .with("revision", old.revision());
            }
            Definition revised = change.apply(old).revised(old.revision() + 1);
            Run next = run.continuedAs(run.loaded.revisedTo(revised, run.nowUs(), models));
            Run previous = run;
            save(next);
            previous.handOver(next, "configured");
            wall = revised.clock() == old.clock() ? wall : WallClock.at(run.nowUs());
            commit();
            return revised;
        });
    }

    void saveFirstRevision() {
        save(run);
    }

    /** Stores a run's revision, and only then makes it the present one. */
    private void save(Run next) {
        Definition definition = next.loaded.definition();
        ObjectNode data = Json.object().put("modelTimeUs", next.nowUs()).put("revision", definition.revision());
        Store.Change saving = Catalogue.saving(id, definition.toStored());
        models.whileKeeping(
                definition, () -> journal.append(Event.CONFIGURED, "config", data, saving, () -> run = next));
    }

    /** Nothing more is taken on while earlier events cannot be stored. */
    private <T> T change(Supplier<T> action) {
        return turns.change(() -> {
            requireOpen();
            journal.commit();
            return action.get();
        });
    }

    private void advanceTo(long timeUs) {
        long targetUs = run.floor(Math.min(timeUs, Limits.MODEL_TIME_US));
        while (run.nowUs() < targetUs) {
            long fromUs = run.history.settledUs;
            run.advanceTowards(targetUs);
            listeners.forEach(listener -> listener.advanced(this, run.history, fromUs, run.history.settledUs));
            if (journal.stagedCount() >= MOST_STAGED) {
                commit();
            }
            turns.admitReaders();
            requireOpen();
        }
        commit();
    }

    private void commit() {
        try {
            journal.commit();
        } catch (Problem refusal) {
            Problem blocked = new Problem(
                            refusal.status(),
                            refusal.detail() + ". The request was taken and the clock has stopped at " + run.nowUs()
                                    + " us; its events wait in memory until they can be stored")
                    .with("taken", true)
                    .with("modelTimeUs", run.nowUs());
            listeners.forEach(listener -> listener.blocked(this, blocked));
            throw blocked;
        }
    }

    private Receipt receipt() {
        long spikes = 0;
        long samples = 0;
        for (PortState port : run.history.ports.values()) {
            spikes += port.queued();
        }
        for (SignalState signal : run.history.signals.values()) {
            samples += signal.tape.countFrom(run.nowUs());
        }
        return new Receipt(run.nowUs(), journal.lastId(), spikes, samples);
    }

    private void requireOpen() {
        if (closed) {
            throw new Problem(404, "the system '" + id + "' was deleted or stopped");
        }
    }

    boolean isPaced() {
        return definition().clock() == Definition.Clock.PACED;
    }

    /** Follows the wall clock a little further, unless a request is at work. */
    void keepPace() {
        turns.changeIfFree(() -> {
            if (!closed && isPaced() && journal.trouble().isEmpty()) {
                advanceTo(Math.min(wall.elapsedUs(), run.nowUs() + CATCH_UP_US));
            }
        });
    }

    /** Ends a run that is under way, and removes all that was stored. */
    void delete() {
        turns.read(() -> {
            journal.delete();
            closed = true;
            return true;
        });
        listeners.forEach(listener -> listener.deleted(this));
    }

    /** Ends a run that is under way, and stores what is still in memory. */
    void stop() {
        turns.read(() -> {
            closed = true;
            run.closeSnapshots();
            journal.commit();
            return true;
        });
    }
}
