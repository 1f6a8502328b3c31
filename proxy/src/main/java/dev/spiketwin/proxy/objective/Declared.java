package dev.spiketwin.proxy.objective;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.FieldException;
import dev.spiketwin.format.internal.yaml.Yaml;
import dev.spiketwin.objective.internal.Declaration;
import dev.spiketwin.objective.internal.Origin;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Problem;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Reads an objective from a request. It can name no file. */
final class Declared {
    private static final Pattern JSON_START = Pattern.compile("[^\\p{Graph}]*+\\{");
    private static final int SNIFFED_BYTES = 4096;

    private Declared() {}

    /** JSON within the service's limits, or else YAML within those of a file. */
    static Field parse(byte[] body) {
        String start = new String(body, 0, Math.min(body.length, SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        if (JSON_START.matcher(start).lookingAt()) {
            return new Field(Json.parse(body).node(), "");
        }
        try {
            return Yaml.read(body, "the body");
        } catch (InputException e) {
            throw new Problem(body.length > Yaml.MAX_BYTES ? 413 : 400, String.valueOf(e.getMessage()));
        }
    }

    static Declaration read(Field document) {
        try {
            Declaration declaration = Declaration.read(document, Origin.request());
            Field chip = document.find("chip");
            if (!chip.node().isMissingNode()) {
                throw chip.error("the chip is the system's own; leave 'chip' out");
            }
            return declaration;
        } catch (FieldException e) {
            throw new Problem(e.isUnknownKey() ? 400 : 422, String.valueOf(e.getMessage())).at(e.path());
        }
    }
}
