package dev.spiketwin.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of {@code --json}: snake-case keys, ASCII only, and null for a number that is not finite. Records, maps and
 * lists are written here, because starting Jackson's mapper takes longer than a short command.
 */
final class Json {
    private final StringBuilder text = new StringBuilder();

    private Json() {}

    static String format(Object document) {
        Json json = new Json();
        json.write(document, "\n");
        return json.text.toString();
    }

    private void write(@Nullable Object value, String newLine) {
        if (value instanceof Number number) {
            text.append(Double.isFinite(number.doubleValue()) ? number : "null");
        } else if (value == null || value instanceof Boolean) {
            text.append(value);
        } else if (value instanceof String string) {
            quote(string);
        } else if (value instanceof Collection<?> items) {
            writeArray(items, newLine);
        } else if (value instanceof Map<?, ?> fields) {
            writeObject(fields, newLine);
        } else if (value instanceof Record record) {
            writeObject(fieldsOf(record), newLine);
        } else {
            write(Mapper.INSTANCE.convertValue(value, Object.class), newLine);
        }
    }

    private void writeArray(Collection<?> items, String newLine) {
        String separator = " ";
        text.append('[');
        for (Object item : items) {
            text.append(separator);
            write(item, newLine);
            separator = ", ";
        }
        text.append(" ]");
    }

    private void writeObject(Map<?, ?> fields, String newLine) {
        String indented = newLine + "  ";
        String separator = "";
        text.append('{');
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            text.append(separator).append(indented);
            quote(String.valueOf(field.getKey()));
            text.append(" : ");
            write(field.getValue(), indented);
            separator = ",";
        }
        text.append(fields.isEmpty() ? " " : newLine).append('}');
    }

    private void quote(String string) {
        text.append('"');
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            if (c == '"' || c == '\\') {
                text.append('\\').append(c);
            } else if (c < ' ' || c > '~') {
                text.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
            } else {
                text.append(c);
            }
        }
        text.append('"');
    }

    private static Map<String, @Nullable Object> fieldsOf(Record record) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                component.getAccessor().setAccessible(true);
                fields.put(
                        snakeCase(component.getName()), component.getAccessor().invoke(record));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return fields;
    }

    private static String snakeCase(String name) {
        StringBuilder snake = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            if (i > 0 && Character.isUpperCase(name.charAt(i)) && !Character.isUpperCase(name.charAt(i - 1))) {
                snake.append('_');
            }
            snake.append(Character.toLowerCase(name.charAt(i)));
        }
        return snake.toString();
    }

    /** Loaded only for a value of some other kind, such as an array or a JSON tree. */
    private static final class Mapper {
        static final ObjectMapper INSTANCE =
                new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    }
}
