package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import dev.spiketwin.proxy.wire.SpikeBatch;
import dev.spiketwin.spike.Spikes;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The recent past of a system's ports and signals. Valid only inside the call that it was handed to. */
public final class History {
    /** From one time up to, but not at, another. */
    public record Stretch(long fromUs, long toUs) {}

    final Map<String, PortState> ports = new TreeMap<>();
    final Map<String, SignalState> signals = new TreeMap<>();

    /** All spikes before this time are known. */
    long settledUs;

    History() {}

    /** Empty for a port that is not declared. */
    public Spikes spikes(String port, long fromUs, long toUs) {
        PortState state = ports.get(port);
        return state == null ? Spikes.NONE : state.tape.spikes(fromUs, toUs);
    }

    /** As {@code [time, value]}; empty for a signal that is not declared. */
    public ArrayNode samples(String signal, long fromUs, long toUs) {
        SignalState state = signals.get(signal);
        return state == null ? Json.array() : state.samples(fromUs, toUs);
    }

    /** What a request asks of a port's spikes: by default all that is kept, up to the size of a batch. Throws a 410 if its start is gone. */
    public Stretch ofPort(JsonField port, JsonField fromUs, JsonField toUs) {
        return stretch(port.choice(ports).tape, fromUs, toUs, settledUs);
    }

    /** The same of a signal's samples, those that still wait included. */
    public Stretch ofSignal(String signal, JsonField fromUs, JsonField toUs) {
        SignalState state = JsonField.of(TextNode.valueOf(signal)).choice(signals);
        return stretch(state.tape, fromUs, toUs, state.nextUs(settledUs));
    }

    private static Stretch stretch(Tape tape, JsonField from, JsonField to, long endUs) {
        long fromUs = from.or(tape.keptFromUs()).whole(0, Limits.MODEL_TIME_US);
        if (fromUs < tape.keptFromUs()) {
            throw Problem.gone("the history before " + tape.keptFromUs()
                            + " us is no longer kept; historyUs sets its length")
                    .at(from.path())
                    .with("keptFromUs", tape.keptFromUs());
        }
        long toUs = to.isPresent() ? to.whole(fromUs, Limits.MODEL_TIME_US) : endUs;
        return new Stretch(
                fromUs,
                Math.max(fromUs, Math.min(Math.min(toUs, endUs), tape.endOfPageUs(fromUs, Limits.BATCH_SPIKES))));
    }

    /** Every port and signal over as much of a stretch as is kept. */
    ObjectNode excerpt(long wantedFromUs, long toUs) {
        long fromUs = Math.min(toUs, tapes().mapToLong(Tape::keptFromUs).reduce(Math.max(0, wantedFromUs), Math::max));
        ObjectNode json = Json.object().put("fromUs", fromUs).put("toUs", toUs);
        ObjectNode spikes = json.putObject("spikes");
        ports.forEach((name, port) -> spikes.set(name, SpikeBatch.events(port.tape.spikes(fromUs, toUs))));
        ObjectNode samples = json.putObject("signals");
        signals.forEach((name, signal) -> samples.set(name, signal.samples(fromUs, toUs)));
        return json;
    }

    void forget(long beforeUs) {
        for (PortState port : ports.values()) {
            port.tape.forget(beforeUs, settledUs);
        }
        for (SignalState signal : signals.values()) {
            signal.tape.forget(beforeUs, settledUs);
        }
    }

    /** The history under another application. Refuses one that has no place for input that is waiting. */
    History continuedFor(Application application, long nowUs) {
        History next = new History();
        next.settledUs = settledUs;
        application.ports().forEach((name, port) -> {
            PortState old = ports.get(name);
            next.ports.put(name, old != null && old.fits(port) ? old.continuedAs(port) : new PortState(port, nowUs));
        });
        application.signals().forEach((name, input) -> {
            SignalState old = signals.get(name);
            next.signals.put(
                    name, old != null && old.input.equals(input) ? old : new SignalState(input, nowUs, next.ports));
        });
        ports.forEach((name, port) -> requireKept(
                name, port.queued() == 0 || port.fits(application.ports().get(name))));
        signals.forEach((name, signal) -> requireKept(
                name,
                signal.tape.countFrom(nowUs) == 0
                        || signal.input.equals(application.signals().get(name))));
        return next;
    }

    private static void requireKept(String name, boolean kept) {
        if (!kept) {
            throw Problem.conflict(
                    "input is waiting at '" + name + "', which this change would lose; advance or reset first");
        }
    }

    private Stream<Tape> tapes() {
        return Stream.concat(
                ports.values().stream().map(port -> port.tape),
                signals.values().stream().map(signal -> signal.tape));
    }
}
