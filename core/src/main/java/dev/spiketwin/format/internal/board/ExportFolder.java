package dev.spiketwin.format.internal.board;

import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.internal.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A folder of files for a board to load.
 *
 * @param spared the files that must not be written over
 */
public record ExportFolder(Path folder, List<Path> spared) {
    /** Writes {@code network.txt} and {@code biases.txt}, and returns them in that order. */
    public List<Path> writeConfiguration(DynapseConfig config, String heading) {
        Path network = file("network.txt");
        Path biases = file("biases.txt");
        NetworkFile.of(config.connections()).withHeading(heading).write(network);
        BiasFile.of(config.biases()).write(biases, impossible -> {});
        return List.of(network, biases);
    }

    /** Where a stimulus goes, counted from 1. */
    public Path stimulusFile(int number) {
        return file(String.format(Locale.ROOT, "stimulus-%03d.txt", number));
    }

    private Path file(String name) {
        Path file = folder.resolve(name);
        OutputFile.requireNotAnInput(file, spared);
        return file;
    }
}
