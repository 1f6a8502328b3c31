package dev.spiketwin.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints records as a table or as JSON, with the same names. */
final class Tables {
    static final ObjectMapper JSON = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private static final MathContext DIGITS = new MathContext(3);

    private Tables() {}

    static String json(Object document) {
        return JSON.valueToTree(document).toPrettyString();
    }

    /** The records must be of one class, and there must be one at least. */
    static String text(List<?> records) {
        JsonNode rows = JSON.valueToTree(records);
        List<String> names = new ArrayList<>();
        rows.get(0).fieldNames().forEachRemaining(names::add);
        String[] lines = new String[1 + rows.size()];
        Arrays.fill(lines, "");
        for (String name : names) {
            List<String> cells = new ArrayList<>(List.of(name));
            rows.forEach(row -> cells.add(cell(row.get(name))));
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            String format = (rows.get(0).get(name).isTextual() ? "%-" : "%") + width + "s  ";
            for (int line = 0; line < lines.length; line++) {
                lines[line] += format.formatted(cells.get(line));
            }
        }
        return String.join("\n", lines).replaceAll("(?m) +$", "") + "\n";
    }

    private static String cell(JsonNode value) {
        if (value.isBoolean()) {
            return value.asBoolean() ? "yes" : "NO";
        }
        if (value.isDouble() && Double.isFinite(value.asDouble())) {
            return BigDecimal.valueOf(value.asDouble()).round(DIGITS).toPlainString();
        }
        return value.isNull() ? "-" : value.asText();
    }
}
