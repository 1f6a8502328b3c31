package dev.spiketwin.proxy.wire;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.format.internal.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

/** Reads JSON within the {@link Limits}, and writes it. */
public final class Json {
    public static final String MEDIA_TYPE = "application/json";

    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.JSON_DEPTH)
                            .maxTokenCount(Limits.JSON_TOKENS)
                            .build())
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** For what we wrote ourselves, which may be larger than a request. */
    private static final JsonMapper TRUSTING = new JsonMapper();

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** The tree of a record, map, list, array or plain value. */
    public static JsonNode of(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** What a client sent, in any encoding of Unicode. Nothing at all counts as an empty object. */
    public static JsonField parse(byte[] bytes) {
        try {
            JsonNode root = MAPPER.readTree(bytes);
            return JsonField.of(root.isMissingNode() ? object() : root);
        } catch (StreamConstraintsException e) {
            throw Problem.tooLarge("the JSON is too deep or too long; expected at most " + Limits.JSON_DEPTH
                    + " levels and " + Limits.JSON_TOKENS + " tokens, and names and numbers of ordinary length");
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String reason = e.getOriginalMessage().split("[:\n]| \\(start marker", -1)[0];
            throw Problem.malformed("the JSON is malformed" + place + ": " + Texts.printable(reason));
        } catch (IOException e) {
            throw Problem.malformed("the body is not text; expected JSON");
        }
    }

    public static JsonField parse(String text) {
        return parse(text.getBytes(StandardCharsets.UTF_8));
    }

    /** A document of the service's own making. */
    public static ObjectNode own(String text) {
        try {
            return (ObjectNode) TRUSTING.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A document that lies beside a class. */
    public static ObjectNode resource(Class<?> neighbour, String name) {
        try (InputStream in = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
            return (ObjectNode) TRUSTING.readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytes(JsonNode document) {
        try {
            return MAPPER.writeValueAsBytes(document);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(JsonNode document) {
        return new String(bytes(document), StandardCharsets.UTF_8);
    }

    /** A copy of a document with a merge patch applied (RFC 7396): objects merge, null removes, all else replaces. */
    public static JsonNode patched(JsonNode target, JsonNode patch) {
        if (!patch.isObject()) {
            return patch;
        }
        ObjectNode result = target instanceof ObjectNode old ? object().setAll(old) : object();
        for (Map.Entry<String, JsonNode> change : patch.properties()) {
            if (change.getValue().isNull()) {
                result.remove(change.getKey());
            } else {
                result.set(change.getKey(), patched(result.path(change.getKey()), change.getValue()));
            }
        }
        return result;
    }
}
