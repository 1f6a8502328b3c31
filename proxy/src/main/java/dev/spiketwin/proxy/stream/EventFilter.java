package dev.spiketwin.proxy.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The events that a subscriber wants: by type and subject, and by comparisons on their data. All must hold. */
record EventFilter(Set<String> types, Set<String> subjects, List<Condition> conditions) {
    /** A comparison of a field with a constant. Order is between numbers only, and an absent field fails every one. */
    record Condition(String field, String operator, JsonNode operand) {
        private static final List<String> OPERATORS = List.of("==", "!=", "<", "<=", ">", ">=");

        static Condition read(JsonField json) {
            if (!json.node().isArray() || json.node().size() != 3) {
                throw json.malformed("a field, an operator and a value, such as [\"value\", \">=\", 3]");
            }
            String operator = json.item(1).text();
            if (!OPERATORS.contains(operator)) {
                throw json.item(1).unfit("one of " + String.join(" ", OPERATORS));
            }
            if (OPERATORS.indexOf(operator) >= 2) {
                json.item(2).number();
            }
            return new Condition(json.item(0).text(), operator, json.item(2).node());
        }

        boolean holds(JsonNode data) {
            JsonNode value = data.path(field);
            return !value.isMissingNode()
                    && switch (operator) {
                        case "==" -> value.equals(Condition::differ, operand);
                        case "!=" -> !value.equals(Condition::differ, operand);
                        case "<" -> value.isNumber() && value.doubleValue() < operand.doubleValue();
                        case "<=" -> value.isNumber() && value.doubleValue() <= operand.doubleValue();
                        case ">" -> value.isNumber() && value.doubleValue() > operand.doubleValue();
                        default -> value.isNumber() && value.doubleValue() >= operand.doubleValue();
                    };
        }

        /** 3 and 3.0 are one number. */
        private static int differ(JsonNode a, JsonNode b) {
            if (a.isNumber() && b.isNumber()) {
                return Double.compare(a.doubleValue(), b.doubleValue());
            }
            return a.equals(b) ? 0 : 1;
        }
    }

    static EventFilter read(JsonField subscription) {
        Map<String, String> known = new LinkedHashMap<>();
        Event.TYPES.forEach(type -> known.put(type, type));
        return new EventFilter(
                each(subscription.get("types").or(Event.TYPES), type -> type.choice(known))
                        .collect(Collectors.toSet()),
                each(subscription.get("subjects"), JsonField::text).collect(Collectors.toSet()),
                each(subscription.get("where"), Condition::read).toList());
    }

    static <T> Stream<T> each(JsonField list, Function<JsonField, T> reader) {
        return list.or(List.of()).list(Limits.PARTS).stream().map(reader);
    }

    boolean passes(Event event) {
        if (!types.contains(event.type()) || (subjects.isEmpty() && conditions.isEmpty())) {
            return types.contains(event.type());
        }
        ObjectNode json = event.toJson();
        return (subjects.isEmpty() || subjects.contains(json.path("subject").asText()))
                && conditions.stream().allMatch(condition -> condition.holds(json.path("data")));
    }
}
