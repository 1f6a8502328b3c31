package dev.spiketwin.format.keyword;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.keyword.KeywordModel;
import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.detect.keyword.internal.KeywordParts;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.JsonFormat;
import dev.spiketwin.format.internal.json.SharedJson;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Saves and opens keyword models. A file of any release opens in every later one, and gives the same answers. */
public final class KeywordModelFile {
    private static final JsonFormat FORMAT = new JsonFormat("keyword-model", 1, "keywords train");

    private KeywordModelFile() {}

    public static void write(Path file, KeywordModel model) {
        FORMAT.write(internalJson(model), file);
    }

    /**
     * The file's content, for the service. Not API.
     *
     * @hidden
     */
    public static ObjectNode internalJson(KeywordModel model) {
        KeywordParts parts = model.internalParts();
        ObjectNode json = FORMAT.newDocument().put("version", parts.origin().version());
        parts.labels().forEach(json.putArray("labels")::add);
        model.keyword().ifPresent(word -> json.put("keyword", word));
        parts.layers().stream().map(KeywordModelFile::name).forEach(json.putArray("layers")::add);
        json.put("chip_seed", parts.chipSeed()).put("parts", parts.parts());
        parts.neurons().forEach(json.putArray("neurons")::add);
        SharedJson.write(parts.readout(), json.putObject("readout"));
        writeOrigin(parts.origin(), json.putObject("training"));
        return json;
    }

    public static KeywordModel read(Path file) {
        return FORMAT.read(
                file,
                json -> KeywordModel.internalOf(new KeywordParts(
                        json.get("labels").list(Field::text),
                        json.has("keyword") ? json.get("keyword").text() : null,
                        json.get("layers").list(KeywordModelFile::layer),
                        json.get("chip_seed").longValue(),
                        json.get("neurons").list(Field::text),
                        json.get("parts").intValue(),
                        SharedJson.readout(json.get("readout")),
                        origin(json.get("version").text(), json.get("training")))));
    }

    private static void writeOrigin(KeywordParts.Origin origin, ObjectNode json) {
        json.put("seed", origin.seed())
                .put("copies", origin.copies())
                .put("penalty", origin.penalty())
                .put("recordings", origin.recordings());
        ArrayNode files = json.putArray("files");
        for (KeywordParts.Input input : origin.files()) {
            files.addObject()
                    .put("name", input.name())
                    .put("label", input.label())
                    .put("sha256", input.sha256());
        }
    }

    private static KeywordParts.Origin origin(String version, Field json) {
        return new KeywordParts.Origin(
                version,
                json.get("seed").longValue(),
                json.get("copies").intValue(),
                json.get("penalty").number(),
                json.get("recordings").intValue(),
                json.get("files")
                        .list(input -> new KeywordParts.Input(
                                input.get("name").text(),
                                input.get("label").text(),
                                input.get("sha256").text())));
    }

    private static String name(Layer layer) {
        return layer.name().toLowerCase(Locale.ROOT);
    }

    private static Layer layer(Field json) {
        return Arrays.stream(Layer.values())
                .filter(layer -> name(layer).equals(json.text()))
                .findFirst()
                .orElseThrow(() -> json.wrong("formants, tde, ei_1 or ei_2"));
    }
}
