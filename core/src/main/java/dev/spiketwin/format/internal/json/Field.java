package dev.spiketwin.format.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Names;
import dev.spiketwin.format.internal.Quantities;
import dev.spiketwin.format.internal.Texts;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A value in a JSON or YAML document that knows its path, so that a wrong one can be named. In a file that somebody
 * typed it also knows its line, and a number may stand for text, quoted text for a number, and yes for true.
 */
public record Field(JsonNode node, String path, Place place) {
    /** A value that a program wrote. */
    public Field(JsonNode node, String path) {
        this(node, path, Place.NOWHERE);
    }

    public Field get(String key) {
        require(node.isObject(), "an object");
        return new Field(node.path(key), path.isEmpty() ? key : path + "." + key, place.part(key));
    }

    public boolean has(String key) {
        return node.has(key);
    }

    public Optional<Field> optional(String key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }

    /** The value of a key in any spelling that {@link #withKeys} allows: for the key that says which others there are. */
    public Field find(String key) {
        List<String> typed = List.copyOf(map(value -> value).keySet());
        return get(Names.match(key, typed).orElse(key));
    }

    public Field withKeys(String... known) {
        return withKeys(List.of(known));
    }

    /**
     * This object with its keys spelt as they are known, whatever their letter case, dashes and underscores. A section
     * that is missing or empty has no keys.
     *
     * @throws FieldException for any other key, with the nearest known one
     */
    public Field withKeys(Collection<String> known) {
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        Map<String, Place> places = new HashMap<>();
        if (!node.isMissingNode() && !node.isNull()) {
            require(
                    node.isObject(),
                    "keys with values, such as '" + known.iterator().next() + ": ...'");
            map(value -> value).forEach((typed, value) -> {
                String key = Names.match(typed, known).orElseThrow(() -> value.unknown(typed, known));
                if (values.replace(key, value.node) != null) {
                    throw value.error(Texts.quote(typed) + " repeats the key '" + key + "'; expected it once");
                }
                places.put(key, value.place);
            });
        }
        return new Field(values, path, new Place(place.document(), place.line(), "", places));
    }

    public <T> List<T> list(Function<Field, T> reader) {
        require(node.isArray(), "a list");
        return IntStream.range(0, node.size())
                .mapToObj(i -> reader.apply(new Field(node.get(i), path + "[" + i + "]", partAt(i))))
                .toList();
    }

    /** A list that is not empty; a single value stands for a list of one. */
    public <T> List<T> oneOrMore(Function<Field, T> reader) {
        require(!node.isArray() || !node.isEmpty(), "one or more");
        return node.isArray() ? list(reader) : List.of(reader.apply(this));
    }

    public <T> Map<String, T> map(Function<Field, T> reader) {
        require(node.isObject(), "an object");
        Map<String, T> values = new LinkedHashMap<>();
        node.fieldNames().forEachRemaining(key -> values.put(key, reader.apply(get(key))));
        return values;
    }

    public String text() {
        if (place.isTyped() && (node.isNumber() || node.isBoolean())) {
            return place.spelling();
        }
        require(node.isTextual(), "text");
        return node.textValue();
    }

    /** One of some names, typed in any letter case, as it is spelt among them. */
    public String choice(Collection<String> names) {
        String expected = "one of " + String.join(", ", names);
        require(node.isValueNode() && !node.isNull(), expected);
        return Names.match(text(), names)
                .orElseThrow(() -> wrong(expected
                        + Names.nearest(text(), names)
                                .map(name -> "; did you mean '" + name + "'?")
                                .orElse("")));
    }

    public boolean flag() {
        String typed = place.spelling().toLowerCase(Locale.ROOT);
        if (typed.matches("true|yes|on|false|no|off")) {
            return typed.matches("true|yes|on");
        }
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    public double number() {
        if (node.isNumber() && Double.isFinite(node.doubleValue())) {
            return node.doubleValue();
        }
        require(place.isTyped(), "a finite number");
        return quantity(Map.of(), -Double.MAX_VALUE, Double.MAX_VALUE, "a finite number");
    }

    /** Both limits are allowed. */
    public double number(double min, double max) {
        return quantity(Map.of(), min, max, "a number from " + Texts.number(min) + " to " + Texts.number(max));
    }

    /** From 0 to 1, or a percentage with its sign. */
    public double fraction() {
        return quantity(Quantities.FRACTIONS, 0, 1, "a fraction from 0 to 1, as in 0.9 or 90%");
    }

    /** A time of 0 or more, with a unit or in plain seconds. */
    public double seconds() {
        return quantity(
                Quantities.SECONDS,
                0,
                Double.MAX_VALUE,
                "a time of 0 or more, as in 600s, 10min, 0.1ms or plain seconds");
    }

    /** A number, or text with a number and one of some {@linkplain Quantities units}. Both limits are allowed. */
    public double quantity(Map<String, String> units, double min, double max, String expected) {
        double value =
                node.isNumber() ? node.doubleValue() : parse(units, expected).doubleValue();
        require(value >= min && value <= max, expected);
        return value;
    }

    public long longValue() {
        return whole(Long.MIN_VALUE, Long.MAX_VALUE, "a whole number");
    }

    public int intValue() {
        return (int) whole(Integer.MIN_VALUE, Integer.MAX_VALUE, "a whole number below 2^31");
    }

    /** Both limits are allowed. */
    public int intValue(int min, int max) {
        return (int) whole(min, max, "a whole number from " + min + " to " + max);
    }

    public double[] numbers() {
        return list(Field::number).stream().mapToDouble(Double::doubleValue).toArray();
    }

    public double[][] matrix() {
        return list(Field::numbers).toArray(double[][]::new);
    }

    /** Does something with this value, and names the value and its line if that is refused. */
    public <T> T blame(Supplier<T> use) {
        try {
            return use.get();
        } catch (FieldException e) {
            throw e;
        } catch (InputException e) {
            throw error(path.isEmpty() ? String.valueOf(e.getMessage()) : path + ": " + e.getMessage());
        }
    }

    public FieldException wrong(String expected) {
        String shown =
                !place.spelling().isEmpty() ? place.spelling() : node.isTextual() ? node.asText() : node.toString();
        String found =
                node.isMissingNode() ? "missing" : node.isNull() && place.isTyped() ? "empty" : Texts.quote(shown);
        return error(
                (path.isEmpty() ? "the document" : Texts.printable(path)) + " is " + found + "; expected " + expected);
    }

    /** A problem in the caller's words, at this value's line. */
    public FieldException error(String problem) {
        return new FieldException(path, false, place.prefix() + problem);
    }

    private Place partAt(int index) {
        return place.isTyped() ? place.part(Integer.toString(index)) : Place.NOWHERE;
    }

    private FieldException unknown(String key, Collection<String> known) {
        String section = path.substring(0, Math.max(0, path.length() - key.length() - 1));
        String expected = "expected " + String.join(", ", known);
        String advice = key.contains(":") || key.contains("=")
                ? "write a key, a colon, a space and the value"
                : Names.nearest(key, known)
                        .map(name -> "did you mean '" + name + "'?")
                        .orElse(expected);
        return new FieldException(
                path,
                true,
                place.prefix() + "unknown key " + Texts.quote(key) + (section.isEmpty() ? "" : " in " + section) + "; "
                        + advice);
    }

    private long whole(long min, long max, String expected) {
        long value;
        if (node.isIntegralNumber() && node.canConvertToLong()) {
            value = node.longValue();
        } else {
            require(place.isTyped(), expected);
            if (place.spelling().matches("[1-9]\\d{0,2}\\.000")) {
                throw wrong(expected + ", without a mark between the thousands");
            }
            try {
                value = parse(Map.of(), expected).longValueExact();
            } catch (ArithmeticException e) {
                throw wrong(expected);
            }
        }
        require(value >= min && value <= max, expected);
        return value;
    }

    private BigDecimal parse(Map<String, String> units, String expected) {
        String typed = node.isTextual() ? node.textValue() : place.spelling();
        if (Quantities.isAmbiguous(typed)) {
            throw wrong(expected + ", with a decimal point and no mark between the thousands");
        }
        return Quantities.parse(typed, units).orElseThrow(() -> wrong(expected));
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw wrong(expected);
        }
    }
}
