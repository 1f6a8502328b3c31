package dev.spiketwin.format.model;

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
import dev.spiketwin.InputException;
import dev.spiketwin.detect.Model;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.internal.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves and opens models. A file of any release opens in every later one, and gives the same detections. */
public final class ModelFile {
    /** Over a hundred times the usual size. */
    private static final int MAX_BYTES = 32 << 20;

    // Jackson's own number writer gives the same digits on every JDK.
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private ModelFile() {}

    /** The file appears whole or not at all. */
    public static void write(Model model, Path file) {
        OutputFile.write(file, out -> write(model, out));
    }

    /** Leaves the stream open. */
    public static void write(Model model, OutputStream out) throws IOException {
        JSON.writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")))
                .writeValue(out, ModelJson.write(model));
        out.write('\n');
    }

    public static Model read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** Reads a stream, which messages call by a name, and leaves it open. */
    public static Model read(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InputException(name + ": it is not a model; expected at most " + MAX_BYTES + " bytes");
        }
        JsonNode json = parse(bytes, name);
        try {
            return ModelJson.read(new Field(json, ""));
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        }
    }

    private static JsonNode parse(byte[] bytes, String name) {
        try {
            return JSON.readTree(bytes);
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String place = at == null || at.getLineNr() < 1 ? name : name + ", line " + at.getLineNr();
            boolean cutOff = e instanceof JsonEOFException || (at != null && at.getByteOffset() >= bytes.length);
            throw new InputException(
                    place + ": it is not a model, or is " + (cutOff ? "cut off" : "damaged") + ": "
                            + Texts.printable(e.getOriginalMessage()
                                    .split("[:(\n]", -1)[0]
                                    .strip()),
                    e);
        } catch (IOException e) {
            throw new InputException(name + ": it is not a model; expected JSON text", e);
        }
    }
}
