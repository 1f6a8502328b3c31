package dev.spiketwin.format.internal.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.spiketwin.format.internal.json.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** JSON is read by its own parser, because YAML's objects to some of it: tabs, long keys, comments with slashes. */
final class JsonText {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private JsonText() {}

    /** Empty if the text is not one JSON object. */
    static Optional<Field> read(String text, Path file) {
        try (JsonParser parser = JSON.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            Tree document = value(parser, file, 0);
            return parser.nextToken() == null ? Optional.of(document.asDocument()) : Optional.empty();
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    private static Tree value(JsonParser parser, Path file, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        Tree.requireDepth(depth, file, line);
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            Tree object = Tree.object(file, line);
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                int keyLine = parser.currentTokenLocation().getLineNr();
                parser.nextToken();
                object.put(key, keyLine, value(parser, file, depth + 1));
            }
            return object;
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            Tree list = Tree.list(file, line);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(parser, file, depth + 1));
            }
            return list;
        }
        return parser.hasToken(JsonToken.VALUE_STRING)
                ? Tree.quoted(parser.getText(), file, line)
                : Tree.unquoted(parser.getText(), file, line);
    }
}
