package dev.spiketwin.format.model;

import dev.spiketwin.format.internal.json.JsonFormat;
import dev.spiketwin.learn.classify.Classifier;
import java.nio.file.Path;

/** Saves and opens classifiers. A file of any release opens in every later one, and gives the same answers. */
public final class ClassifierFile {
    private static final JsonFormat FORMAT = new JsonFormat("classifier", 1, "classifier train");

    private ClassifierFile() {}

    /** The file appears whole or not at all. */
    public static void write(Path file, Classifier classifier) {
        FORMAT.write(ClassifierJson.write(classifier.internalParts(), FORMAT.newDocument()), file);
    }

    public static Classifier read(Path file) {
        return FORMAT.read(file, json -> Classifier.internalOf(ClassifierJson.read(json)));
    }
}
