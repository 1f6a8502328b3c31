package dev.spiketwin.format.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A value in a JSON document that knows its path, so that a wrong one can be named. */
record Field(JsonNode node, String path) {
    Field get(String key) {
        require(node.isObject(), "an object");
        return new Field(node.path(key), path.isEmpty() ? key : path + "." + key);
    }

    boolean has(String key) {
        return node.has(key);
    }

    <T> List<T> list(Function<Field, T> reader) {
        require(node.isArray(), "a list");
        return IntStream.range(0, node.size())
                .mapToObj(i -> reader.apply(new Field(node.get(i), path + "[" + i + "]")))
                .toList();
    }

    <T> Map<String, T> map(Function<Field, T> reader) {
        require(node.isObject(), "an object");
        Map<String, T> values = new LinkedHashMap<>();
        node.fieldNames().forEachRemaining(key -> values.put(key, reader.apply(get(key))));
        return values;
    }

    String text() {
        require(node.isTextual(), "text");
        return node.textValue();
    }

    boolean flag() {
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    double number() {
        require(node.isNumber() && Double.isFinite(node.doubleValue()), "a finite number");
        return node.doubleValue();
    }

    long longValue() {
        require(node.isIntegralNumber() && node.canConvertToLong(), "a whole number");
        return node.longValue();
    }

    int intValue() {
        require(node.isIntegralNumber() && node.canConvertToInt(), "a whole number below 2^31");
        return node.intValue();
    }

    double[] numbers() {
        return list(Field::number).stream().mapToDouble(Double::doubleValue).toArray();
    }

    double[][] matrix() {
        return list(Field::numbers).toArray(double[][]::new);
    }

    InputException wrong(String expected) {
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
