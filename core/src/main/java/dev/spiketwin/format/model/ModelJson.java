package dev.spiketwin.format.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.EventLabels;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Provenance;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Span;
import dev.spiketwin.format.internal.json.Field;
import java.util.Arrays;
import java.util.List;

/** A whole model as JSON: the provenance, the labels and then the stages. */
final class ModelJson {
    private ModelJson() {}

    static ObjectNode write(Model model, ObjectNode json) {
        writeProvenance(model.provenance(), json.putObject("provenance"));
        ObjectNode labels = json.putObject("labels");
        model.labels().targets().forEach(labels.putArray("targets")::add);
        model.labels().ignored().forEach(labels.putArray("ignored")::add);
        labels.put("heartbeats", model.labels().areHeartbeats());
        json.put("reservoir_kind", model.reservoirKind().toString());
        PartsJson.write(model.internalParts(), json);
        return json;
    }

    static Model read(Field json) {
        return Model.internalOf(
                kind(json.get("reservoir_kind")),
                labels(json.get("labels")),
                provenance(json.get("provenance")),
                PartsJson.read(json));
    }

    private static ReservoirKind kind(Field json) {
        return Arrays.stream(ReservoirKind.values())
                .filter(kind -> kind.toString().equals(json.text()))
                .findFirst()
                .orElseThrow(() -> json.wrong("one of " + Arrays.toString(ReservoirKind.values())));
    }

    private static EventLabels labels(Field json) {
        List<String> targets = json.get("targets").list(Field::text);
        List<String> ignored = json.get("ignored").list(Field::text);
        return json.get("heartbeats").flag()
                ? EventLabels.heartbeats(targets, ignored)
                : EventLabels.plain(targets, ignored);
    }

    private static void writeProvenance(Provenance provenance, ObjectNode json) {
        json.put("version", provenance.version());
        provenance.settings().forEach(json.putObject("settings")::put);
        ArrayNode inputs = json.putArray("inputs");
        for (Provenance.Input input : provenance.inputs()) {
            inputs.addObject()
                    .put("name", input.name())
                    .put("channel", input.channel())
                    .put("rate_hz", input.rateHz())
                    .put("from_s", input.span().fromSeconds())
                    .put("to_s", input.span().toSeconds())
                    .put("events", input.events())
                    .put("targets", input.targets())
                    .put("sha256", input.sha256());
        }
    }

    private static Provenance provenance(Field json) {
        return new Provenance(
                json.get("version").text(),
                json.get("settings").map(Field::text),
                json.get("inputs").list(ModelJson::input));
    }

    private static Provenance.Input input(Field json) {
        return new Provenance.Input(
                json.get("name").text(),
                json.get("channel").text(),
                json.get("rate_hz").number(),
                new Span(json.get("from_s").number(), json.get("to_s").number()),
                json.get("events").longValue(),
                json.get("targets").longValue(),
                json.get("sha256").text());
    }
}
