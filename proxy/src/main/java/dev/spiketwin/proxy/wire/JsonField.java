package dev.spiketwin.proxy.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A value in a request that knows its path. A wrong type is refused with 400, and a wrong value with 422. */
public record JsonField(JsonNode node, String path) {
    private static final Pattern ID = Pattern.compile("[a-z0-9-]{1,64}");

    public static JsonField of(JsonNode document) {
        return new JsonField(document, "");
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** A member of an object. An absent object has only absent members. */
    public JsonField get(String key) {
        require(node.isObject() || !isPresent(), "an object");
        return new JsonField(node.path(key), path.isEmpty() ? key : path + "." + key);
    }

    public boolean has(String key) {
        return get(key).isPresent();
    }

    /** This field, or a value in its place if it is absent. */
    public JsonField or(Object fallback) {
        return isPresent() ? this : new JsonField(Json.of(fallback), path);
    }

    /** Refuses any other member, so that a misspelt one is not ignored. */
    public JsonField only(String... keys) {
        List<String> known = List.of(keys);
        members().forEach((key, member) -> {
            if (!known.contains(key)) {
                throw Problem.malformed(
                                Texts.quote(member.path) + " is not known; expected " + String.join(", ", known))
                        .at(member.path);
            }
        });
        return this;
    }

    /** The members of an object in their order; none if it is absent. */
    public Map<String, JsonField> members() {
        require(node.isObject() || !isPresent(), "an object");
        Map<String, JsonField> members = new LinkedHashMap<>();
        node.fieldNames().forEachRemaining(key -> members.put(key, get(key)));
        return members;
    }

    /** The members of an object whose keys are {@link #id}s of the user's choice. */
    public Map<String, JsonField> named(int most) {
        requireAtMost(most);
        Map<String, JsonField> members = members();
        members.forEach((key, member) -> new JsonField(TextNode.valueOf(key), member.path).id());
        return members;
    }

    public List<JsonField> list(int most) {
        require(node.isArray(), "a list");
        requireAtMost(most);
        return IntStream.range(0, node.size()).mapToObj(this::item).toList();
    }

    /** A list, or one value that stands for a list of itself. */
    public List<JsonField> oneOrMore(int most) {
        return node.isArray() ? list(most) : List.of(this);
    }

    public JsonField item(int index) {
        return new JsonField(node.path(index), path + "[" + index + "]");
    }

    public String text() {
        require(node.isTextual(), "text");
        return node.textValue();
    }

    /** A name that is safe in paths, topics and file names. */
    public String id() {
        require(ID.matcher(text()).matches(), "a name of 1 to 64 characters from a-z, 0-9 and -");
        return text();
    }

    public boolean flag() {
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    public double number() {
        require(node.isNumber() && Double.isFinite(node.doubleValue()), "a finite number");
        return node.doubleValue();
    }

    public double number(double min, double max) {
        if (number() < min || number() > max) {
            throw unfit(Texts.number(min) + " to " + Texts.number(max));
        }
        return number();
    }

    /** Also 2.0 and 1e6, as languages without integers write them. */
    public long whole() {
        require(node.canConvertToExactIntegral() && node.canConvertToLong(), "a whole number");
        return node.longValue();
    }

    public long whole(long min, long max) {
        if (whole() < min || whole() > max) {
            throw unfit(min + " to " + max);
        }
        return whole();
    }

    public int integer(int min, int max) {
        return (int) whole(min, max);
    }

    /** What the text names among some things. */
    public <T> T choice(Map<String, T> byName) {
        T chosen = byName.get(text());
        if (chosen == null) {
            throw unfit(
                    byName.isEmpty() ? "none, as none is declared" : "one of " + String.join(", ", byName.keySet()));
        }
        return chosen;
    }

    /** The constant that the text names by its {@link #spelling}. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        Map<String, E> byName = new LinkedHashMap<>();
        Arrays.stream(type.getEnumConstants()).forEach(constant -> byName.put(spelling(constant), constant));
        return choice(byName);
    }

    /** FAST_EXCITATORY is "fast-excitatory". */
    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Runs library code on this field's value, and blames the field for what that refuses. */
    public <T> T checked(Supplier<T> use) {
        try {
            return use.get();
        } catch (InputException e) {
            throw refuse(String.valueOf(e.getMessage()));
        }
    }

    public Problem refuse(String reason) {
        return Problem.unfit(name() + ": " + reason).at(path);
    }

    public Problem unfit(String expected) {
        return Problem.unfit(complaint(expected)).at(path);
    }

    public Problem malformed(String expected) {
        return Problem.malformed(complaint(expected)).at(path);
    }

    private String complaint(String expected) {
        String found =
                node.isMissingNode() ? "missing" : Texts.quote(node.isTextual() ? node.asText() : node.toString());
        return name() + " is " + found + "; expected " + expected;
    }

    private String name() {
        return path.isEmpty() ? "the body" : Texts.printable(path);
    }

    private void requireAtMost(int most) {
        if (node.size() > most) {
            throw Problem.tooLarge(name() + " has " + node.size() + " entries; expected at most " + most)
                    .at(path);
        }
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw malformed(expected);
        }
    }
}
