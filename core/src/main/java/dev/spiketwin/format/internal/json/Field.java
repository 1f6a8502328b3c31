package dev.spiketwin.format.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A value in a JSON document that knows its path, so that a wrong one can be named. */
public record Field(JsonNode node, String path) {
    public Field get(String key) {
        require(node.isObject(), "an object");
        return new Field(node.path(key), path.isEmpty() ? key : path + "." + key);
    }

    public boolean has(String key) {
        return node.has(key);
    }

    public <T> List<T> list(Function<Field, T> reader) {
        require(node.isArray(), "a list");
        return IntStream.range(0, node.size())
                .mapToObj(i -> reader.apply(new Field(node.get(i), path + "[" + i + "]")))
                .toList();
    }

    public <T> Map<String, T> map(Function<Field, T> reader) {
        require(node.isObject(), "an object");
        Map<String, T> values = new LinkedHashMap<>();
        node.fieldNames().forEachRemaining(key -> values.put(key, reader.apply(get(key))));
        return values;
    }

    public String text() {
        require(node.isTextual(), "text");
        return node.textValue();
    }

    public boolean flag() {
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    public double number() {
        require(node.isNumber() && Double.isFinite(node.doubleValue()), "a finite number");
        return node.doubleValue();
    }

    public long longValue() {
        require(node.isIntegralNumber() && node.canConvertToLong(), "a whole number");
        return node.longValue();
    }

    public int intValue() {
        require(node.isIntegralNumber() && node.canConvertToInt(), "a whole number below 2^31");
        return node.intValue();
    }

    public double[] numbers() {
        return list(Field::number).stream().mapToDouble(Double::doubleValue).toArray();
    }

    public double[][] matrix() {
        return list(Field::numbers).toArray(double[][]::new);
    }

    public InputException wrong(String expected) {
        String found =
                node.isMissingNode() ? "missing" : Texts.quote(node.isTextual() ? node.asText() : node.toString());
        return new InputException(path + " is " + found + "; expected " + expected);
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw wrong(expected);
        }
    }
}
