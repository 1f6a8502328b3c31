package dev.spiketwin.format.model;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.spiketwin.InputException;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.learn.classify.Classifier;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves and opens classifiers. A file of any release opens in every later one, and gives the same answers. */
public final class ClassifierFile {
    /** Enough for 100,000 features. */
    private static final int MAX_BYTES = 64 << 20;

    // Jackson's own number writer gives the same digits on every JDK.
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private ClassifierFile() {}

    /** The file appears whole or not at all. */
    public static void write(Classifier classifier, Path file) {
        DefaultIndenter lines = new DefaultIndenter(" ", "\n");
        OutputFile.writeText(
                file,
                out -> out.append(JSON.writer(new DefaultPrettyPrinter()
                                        .withObjectIndenter(lines)
                                        .withArrayIndenter(lines))
                                .writeValueAsString(ClassifierJson.write(classifier.internalParts())))
                        .append('\n'));
    }

    public static Classifier read(Path file) {
        JsonNode json = parse(file);
        try {
            return Classifier.ofInternalParts(ClassifierJson.read(new Field(json, "")));
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static JsonNode parse(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw InputException.in(file, "it is not a classifier; expected at most " + MAX_BYTES + " bytes");
            }
            return JSON.readTree(bytes);
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            throw InputException.atLine(
                    file,
                    at == null ? 1 : Math.max(1, at.getLineNr()),
                    "it is not a classifier, or is damaged or cut off; expected the JSON of 'spiketwin classifier train'");
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }
}
