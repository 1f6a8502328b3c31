package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The output folder of a command that ends with a report. */
final class ReportFolder {
    private ReportFolder() {}

    /** The report's place. A folder that cannot take it is refused now, not after minutes of work. */
    static Path reportIn(Path folder) {
        Path file = folder.resolve("report.html");
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw new InputException("cannot write " + file + ": " + existing + " is not a folder");
        }
        if (!Files.isWritable(existing)) {
            throw new InputException("cannot write " + file + ": permission denied");
        }
        return file;
    }
}
