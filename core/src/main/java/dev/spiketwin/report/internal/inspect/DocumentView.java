package dev.spiketwin.report.internal.inspect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.JsonFormat;
import dev.spiketwin.report.Report;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One of our JSON files that has no view of its own: its settings, and the lengths of its longer lists. */
final class DocumentView implements View {
    private static final int LONGEST_LISTED = 12;

    private final String title;
    private final Map<String, String> entries = new LinkedHashMap<>();

    /** The file's own reader goes first, so that a damaged file is refused as it would be in use. */
    DocumentView(String title, Path file, Consumer<Path> reader) {
        this.title = title;
        reader.accept(file);
        collect(JsonFormat.readAny(file));
    }

    private void collect(Field field) {
        JsonNode node = field.node();
        if (node.isObject()) {
            node.fieldNames().forEachRemaining(key -> collect(field.get(key)));
        } else if (!node.isArray()) {
            entries.put(field.path(), node.asText());
        } else if (node.size() <= LONGEST_LISTED && node.valueStream().allMatch(JsonNode::isValueNode)) {
            entries.put(field.path(), node.valueStream().map(JsonNode::asText).collect(Collectors.joining(", ")));
        } else {
            entries.put(field.path(), Facts.count(node.size(), "item"));
        }
    }

    @Override
    public void describe(Facts facts) {
        facts.line(title).field("contents", entries).row("Key", "Value");
        entries.forEach(facts::row);
    }

    @Override
    public void plot(Report report) {}
}
