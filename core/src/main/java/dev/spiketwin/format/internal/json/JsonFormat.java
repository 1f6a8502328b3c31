package dev.spiketwin.format.internal.json;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.internal.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * One of our own file formats: a JSON object that begins with its format's name and version.
 *
 * @param noun what messages call such a file; the format's name is "spiketwin-" and this
 * @param version the newest, which is written; every older one is read too
 * @param command the command that writes such a file
 */
public record JsonFormat(String noun, int version, String command) {
    /** Hundreds of times the usual size of a model, and enough for a classifier of 100,000 features. */
    private static final int MAX_BYTES = 64 << 20;

    // Jackson's own number writer gives the same digits on every JDK.
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    public ObjectNode newDocument() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("format", "spiketwin-" + noun)
                .put("format_version", version);
    }

    public void write(ObjectNode document, Path file) {
        OutputFile.write(file, out -> write(document, out));
    }

    /** Leaves the stream open. */
    public void write(ObjectNode document, OutputStream out) throws IOException {
        JSON.writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")))
                .writeValue(out, document);
        out.write('\n');
    }

    public <T> T read(Path file, Function<Field, T> reader) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), reader);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** The document of a file whose own format has already been read without fault. */
    public static Field readAny(Path file) {
        try {
            return new Field(JSON.readTree(Files.readAllBytes(file)), "");
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** Reads a stream, which messages call by a name, and leaves it open. */
    public <T> T read(InputStream in, String name, Function<Field, T> reader) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InputException(name + ": it is not a " + noun + "; expected at most " + MAX_BYTES + " bytes");
        }
        Field document = new Field(parse(bytes, name), "");
        try {
            requireKnownFormat(document);
            return reader.apply(document);
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        }
    }

    private void requireKnownFormat(Field document) {
        if (!document.node().path("format").asText().equals("spiketwin-" + noun)) {
            throw new InputException(
                    "it is not a " + noun + "; expected a file that 'spiketwin " + command + "' wrote");
        }
        int found = document.get("format_version").intValue();
        if (found < 1 || found > version) {
            throw new InputException("its format version is " + found + ", and this release reads version " + version
                    + "; use a newer Spiketwin");
        }
    }

    private JsonNode parse(byte[] bytes, String name) {
        try {
            return JSON.readTree(bytes);
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String place = at == null || at.getLineNr() < 1 ? name : name + ", line " + at.getLineNr();
            boolean cutOff = e instanceof JsonEOFException || (at != null && at.getByteOffset() >= bytes.length);
            String reason = e.getOriginalMessage().split("[:(\n]", -1)[0].strip();
            throw new InputException(
                    place + ": it is not a " + noun + ", or is " + (cutOff ? "cut off" : "damaged") + ": "
                            + Texts.printable(reason),
                    e);
        } catch (IOException e) {
            throw new InputException(name + ": it is not a " + noun + "; expected JSON text", e);
        }
    }
}
