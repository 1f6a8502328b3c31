package dev.spiketwin.proxy.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Seeds;
import dev.spiketwin.proxy.system.Models;
import dev.spiketwin.proxy.wire.Json;
import java.util.ArrayList;
import java.util.List;

/** A line of Spikey's neurons that compete through shared inhibition, and so follow a source through the noise around it. */
final class TrackerExample implements Example {
    private static final int CHANNELS = 64;

    /** A neuron hears the channels up to this far from its own. */
    private static final int REACH = 3;

    private static final int LOOP_MILLIS = 12_000;
    private static final int SWEEP_MILLIS = 3000;
    private static final double NOISE_HZ = 8;
    private static final double SOURCE_HZ = 70;
    private static final double SOURCE_WIDTH_CHANNELS = 2.5;

    private static final String DEFINITION = """
            {"backend": "spikey", "config": {
              "network": {
                "inputs": {"sensors": %1$s},
                "populations": {"line": {"size": %1$s, "parameters": {"threshold_mv": -55}}, "inhibitors": {"size": 16}},
                "projections": [
                  {"from": "sensors", "to": "line", "type": "excitatory", "weightNs": 4, "rule": {"pairs": %2$s}},
                  {"from": "line", "to": "inhibitors", "type": "excitatory", "weightNs": 4, "rule": {"probability": 0.5}},
                  {"from": "inhibitors", "to": "line", "type": "inhibitory", "weightNs": 4, "rule": {"probability": 0.5}}]},
              "ports": {"in": {"direction": "in", "targets": ["sensors"]},
                        "line": {"direction": "out", "sources": ["line"]},
                        "top": {"direction": "out", "sources": ["line[52..63]"]}},
              "readouts": [{"name": "at-the-top", "port": "top", "code": "count", "windowUs": 100000, "threshold": 15,
                            "cooldownUs": 1500000, "refreshUs": 100000, "missed": 3,
                            "meaning": "urn:example:source-at-the-top"}],
              "historyUs": 10000000}}""";

    @Override
    public ObjectNode definition(Models models) {
        List<List<Integer>> pairs = new ArrayList<>();
        for (int neuron = 0; neuron < CHANNELS; neuron++) {
            for (int channel = Math.max(0, neuron - REACH);
                    channel <= Math.min(CHANNELS - 1, neuron + REACH);
                    channel++) {
                pairs.add(List.of(channel, neuron));
            }
        }
        return Json.own(DEFINITION.formatted(CHANNELS, pairs));
    }

    @Override
    public ObjectNode input(String name) {
        double sourceHz = name.equals("noise") ? 0 : SOURCE_HZ;
        var random = Seeds.random(1, "sensors");
        ObjectNode loop = Json.object().put("durationUs", 1000 * LOOP_MILLIS).put("port", "in");
        ArrayNode events = loop.putArray("events");
        for (int millis = 0; millis < LOOP_MILLIS; millis++) {
            double place = CHANNELS * (0.5 - 0.42 * StrictMath.cos(2 * Math.PI * millis / SWEEP_MILLIS));
            for (int channel = 0; channel < CHANNELS; channel++) {
                double distance = (channel - place) / SOURCE_WIDTH_CHANNELS;
                double rateHz = NOISE_HZ + sourceHz * StrictMath.exp(-distance * distance / 2);
                if (random.nextDouble() < rateHz / 1000) {
                    events.addArray().add(1000 * millis).add(channel);
                }
            }
        }
        return loop;
    }
}
