package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.backend.SampleGrid;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Senml;

/** The documents that tell of a system. */
final class Views {
    private static final long RATE_STRETCH_US = 1_000_000;

    private Views() {}

    static ObjectNode summary(Loaded loaded) {
        Definition definition = loaded.definition();
        Backend.Facts facts = loaded.backend().describe();
        ObjectNode json = Json.object()
                .put("id", definition.id())
                .put("backend", JsonField.spelling(definition.backend()))
                .put("chip", facts.chip())
                .put("chipSeed", facts.chipSeed())
                .put("noiseSeed", facts.noiseSeed())
                .put("clock", JsonField.spelling(definition.clock()))
                .put("revision", definition.revision())
                .put("stepUs", facts.stepUs());
        json.set("limits", Json.of(facts.limits()));
        json.set("notes", Json.of(facts.notes()));
        ObjectNode ports = json.putObject("ports");
        loaded.application()
                .ports()
                .forEach((name, port) -> ports.putObject(name)
                        .put("direction", JsonField.spelling(port.direction()))
                        .put("size", port.size()));
        ObjectNode signals = json.putObject("signals");
        loaded.application().signals().forEach((name, signal) -> {
            SampleGrid grid = signal.grid();
            signals.putObject(name)
                    .put("unit", signal.unit())
                    .set("rateHz", grid == null ? NullNode.getInstance() : DoubleNode.valueOf(grid.rateHz()));
        });
        ObjectNode readouts = json.putObject("readouts");
        loaded.application()
                .readouts()
                .forEach(readout -> readouts.putObject(readout.name())
                        .put("code", readout.code())
                        .put("meaning", readout.meaning())
                        .put("unit", readout.unit()));
        return json;
    }

    static ObjectNode state(Run run, WallClock wall, Journal journal, Traffic traffic) {
        Definition definition = run.loaded.definition();
        boolean paced = definition.clock() == Definition.Clock.PACED;
        Backend.Usage usage = run.usage();
        ObjectNode json = Json.object()
                .put("status", journal.trouble().isPresent() ? "blocked" : paced ? "running" : "ready")
                .put("modelTimeUs", run.nowUs())
                .put("epochSeconds", wall.epochMillis() / 1e3)
                .put("lagUs", paced ? Math.max(0, wall.elapsedUs() - run.nowUs()) : 0)
                .put("revision", definition.revision())
                .put("lastEventId", journal.lastId())
                .put("modelledEnergyJoules", usage.energyJoules());
        journal.trouble().ifPresent(trouble -> json.put("trouble", trouble));
        json.putObject("counters")
                .put("spikesInjected", run.injectedSpikes())
                .put("spikesSimulated", usage.spikes())
                .put("spikesExported", traffic.spikesExported.sum())
                .put("bytesSent", traffic.bytesSent.sum());
        ObjectNode readouts = json.putObject("readouts");
        run.watches().forEach(watch -> readouts.set(watch.readout.name(), watch.toJson()));
        return json;
    }

    static ArrayNode measurements(Run run, double epochSeconds) {
        Senml pack = new Senml("nsp/" + run.loaded.definition().id() + "/", epochSeconds);
        pack.add("energy", "J", run.nowUs(), run.usage().energyJoules());
        long toUs = run.history.settledUs;
        run.history.ports.forEach((name, state) -> {
            long fromUs = Math.min(toUs, Math.max(state.tape.keptFromUs(), toUs - RATE_STRETCH_US));
            int count = state.tape.countFrom(fromUs) - state.tape.countFrom(toUs);
            pack.add("ports/" + name + "/count", "count", toUs, count);
            pack.add(
                    "ports/" + name + "/rate",
                    "Hz",
                    toUs,
                    1e6 * count / (double) Math.max(1, toUs - fromUs) / state.port.size());
        });
        for (Watch watch : run.watches()) {
            String name = "readouts/" + watch.readout.name();
            if (watch.readout.code().equals("rate")) {
                for (int address = 0; address < watch.value().size(); address++) {
                    pack.add(
                            name + "/" + address,
                            "Hz",
                            watch.valueUs(),
                            watch.value().get(address).doubleValue());
                }
            } else if (watch.value().isNumber()) {
                pack.add(
                        name,
                        watch.readout.code().equals("count") ? "count" : "",
                        watch.valueUs(),
                        watch.value().doubleValue());
            }
        }
        return pack.toJson();
    }
}
