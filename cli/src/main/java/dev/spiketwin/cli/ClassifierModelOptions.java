package dev.spiketwin.cli;

import dev.spiketwin.format.model.ClassifierFile;
import dev.spiketwin.learn.classify.Classifier;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The trained classifier that a command works with. */
final class ClassifierModelOptions {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A file that 'classifier train' wrote.")
    Path file;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 85,
            description = "Another trial's noise (default: the model's).")
    @Nullable
    Long seed;

    Classifier load() {
        Classifier classifier = ClassifierFile.read(file);
        return seed == null ? classifier : classifier.withSeed(seed);
    }
}
