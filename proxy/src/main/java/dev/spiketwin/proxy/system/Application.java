package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** What a configuration says around its network: how spikes and signals enter and leave, and what they mean. */
public record Application(
        Map<String, Port> ports,
        Map<String, SignalInput> signals,
        List<Readout> readouts,
        long historyUs,
        long beforeUs,
        long afterUs) {
    private static final long MAX_HISTORY_US = 3_600_000_000L;
    private static final long MAX_SNAPSHOT_US = 30_000_000;

    static Application read(JsonField config, Backend backend) {
        config.only("network", "ports", "encoders", "readouts", "historyUs", "snapshot");
        ObjectNode defaults = backend.defaults();
        Function<String, JsonField> part = key -> config.get(key).or(defaults.path(key));
        Map<String, Port> ports = new TreeMap<>();
        part.apply("ports")
                .named(Limits.PARTS)
                .forEach((name, port) -> ports.put(name, Port.read(name, port, backend)));
        Map<String, Port> inputPorts = new TreeMap<>(ports);
        inputPorts.values().removeIf(port -> port.direction() != Port.Direction.IN);
        Map<String, SignalInput> signals = new TreeMap<>();
        backend.signal()
                .ifPresent(
                        grid -> signals.put(SignalInput.DIRECT, new SignalInput(SignalInput.DIRECT, grid, "", null)));
        config.get("encoders")
                .named(Limits.PARTS)
                .forEach((name, encoder) -> signals.put(name, SignalInput.read(name, encoder, inputPorts)));
        JsonField snapshot = config.get("snapshot").only("beforeUs", "afterUs");
        return new Application(
                Collections.unmodifiableMap(ports),
                Collections.unmodifiableMap(signals),
                readouts(part.apply("readouts").or(List.of()), ports, backend),
                part.apply("historyUs").or(60_000_000).whole(0, MAX_HISTORY_US),
                snapshot.get("beforeUs")
                        .or(defaults.at("/snapshot/beforeUs").asLong(1_000_000))
                        .whole(0, MAX_SNAPSHOT_US),
                snapshot.get("afterUs")
                        .or(defaults.at("/snapshot/afterUs").asLong(0))
                        .whole(0, MAX_SNAPSHOT_US));
    }

    private static List<Readout> readouts(JsonField list, Map<String, Port> ports, Backend backend) {
        Map<String, Readout> readouts = new LinkedHashMap<>();
        for (JsonField json : list.list(Limits.PARTS)) {
            Readout readout = Readout.read(json, ports, backend);
            if (readouts.put(readout.name(), readout) != null) {
                throw json.get("name").unfit("a name that no other read-out has");
            }
        }
        return List.copyOf(readouts.values());
    }

    /** The signal that a field names. The only one needs no name. */
    public SignalInput signal(JsonField name) {
        if (signals.isEmpty()) {
            throw Problem.unfit("this system takes no samples; declare an encoder")
                    .at(name.path());
        }
        return signals.size() == 1 && !name.isPresent()
                ? signals.values().iterator().next()
                : name.choice(signals);
    }
}
