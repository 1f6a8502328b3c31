package dev.spiketwin.format.internal.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Quantities;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.Place;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** A value being read, with the places of its parts. Its limits hold with every alias written out. */
final class Tree {
    static final int MAX_DEPTH = 32;
    static final int MAX_VALUES = 200_000;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final JsonNode node;
    private final Path file;
    private final int line;
    private final String spelling;
    private final Map<String, Place> parts = new HashMap<>();
    private int values = 1;
    private int depth;

    private Tree(JsonNode node, Path file, int line, String spelling) {
        this.node = node;
        this.file = file;
        this.line = line;
        this.spelling = spelling;
    }

    static Tree object(Path file, int line) {
        return new Tree(NODES.objectNode(), file, line, "");
    }

    static Tree list(Path file, int line) {
        return new Tree(NODES.arrayNode(), file, line, "");
    }

    static Tree quoted(String text, Path file, int line) {
        return new Tree(NODES.textNode(text), file, line, text);
    }

    /** Typed as in YAML 1.2, except that a decimal comma is allowed and no number is octal or hexadecimal. */
    static Tree unquoted(String text, Path file, int line) {
        JsonNode node = switch (text.toLowerCase(Locale.ROOT)) {
            case "", "~", "null" -> NODES.nullNode();
            case "true" -> NODES.booleanNode(true);
            case "false" -> NODES.booleanNode(false);
            default -> Quantities.parse(text, Map.of()).map(Tree::number).orElse(NODES.textNode(text));
        };
        return new Tree(node, file, line, text);
    }

    static void requireDepth(int depth, Path file, int line) {
        if (depth > MAX_DEPTH) {
            throw InputException.atLine(
                    file, line, "it is nested too deeply; expected at most " + MAX_DEPTH + " levels");
        }
    }

    void add(Tree item) {
        parts.put(Integer.toString(node.size()), count(item, item.line));
        ((ArrayNode) node).add(item.node);
    }

    /** The value is placed on its key's line, which is where a reader looks for it. */
    void put(String key, int keyLine, Tree value) {
        Place earlier = parts.put(key, count(value, keyLine));
        if (earlier != null) {
            throw InputException.atLine(
                    file, keyLine, Texts.quote(key) + " is already on line " + earlier.line() + "; expected it once");
        }
        ((ObjectNode) node).set(key, value.node);
    }

    /** Takes those keys of another object that this one lacks, as YAML's merge key asks. */
    void inherit(Tree other) {
        if (!other.node.isObject()) {
            throw InputException.atLine(file, line, "'<<' is given no keys; expected the alias of one section");
        }
        count(other, line);
        other.node.fieldNames().forEachRemaining(key -> {
            if (((ObjectNode) node).putIfAbsent(key, other.node.get(key)) == null) {
                parts.put(key, other.parts.get(key));
            }
        });
    }

    boolean isEmpty() {
        return node.isNull();
    }

    Field asDocument() {
        return new Field(node, "", placeAt(line));
    }

    private Place count(Tree part, int partLine) {
        values += part.values;
        depth = Math.max(depth, part.depth + 1);
        requireDepth(depth, file, partLine);
        if (values > MAX_VALUES) {
            throw InputException.atLine(file, partLine, "too many values; expected at most " + MAX_VALUES);
        }
        return part.placeAt(partLine);
    }

    private Place placeAt(int shownLine) {
        return new Place(file.toString(), shownLine, spelling, parts);
    }

    private static JsonNode number(BigDecimal value) {
        return value.scale() == 0 && value.unscaledValue().bitLength() < Long.SIZE
                ? NODES.numberNode(value.longValue())
                : NODES.numberNode(value.doubleValue());
    }
}
