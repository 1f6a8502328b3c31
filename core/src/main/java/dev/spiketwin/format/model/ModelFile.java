package dev.spiketwin.format.model;

import dev.spiketwin.detect.Model;
import dev.spiketwin.format.internal.json.JsonFormat;
import dev.spiketwin.internal.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/** Saves and opens models. A file of any release opens in every later one, and gives the same detections. */
public final class ModelFile {
    private static final JsonFormat FORMAT = new JsonFormat("model", 1, "train");

    private ModelFile() {}

    /** The file appears whole or not at all. */
    public static void write(Path file, Model model) {
        OutputFile.write(file, out -> write(out, model));
    }

    /** Leaves the stream open. */
    public static void write(OutputStream out, Model model) throws IOException {
        FORMAT.write(ModelJson.write(model, FORMAT.newDocument()), out);
    }

    public static Model read(Path file) {
        return FORMAT.read(file, ModelJson::read);
    }

    /** Reads a stream, which messages call by a name, and leaves it open. */
    public static Model read(InputStream in, String name) throws IOException {
        return FORMAT.read(in, name, ModelJson::read);
    }
}
