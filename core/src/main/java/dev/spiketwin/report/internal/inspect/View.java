package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.report.Report;
import java.nio.file.Path;
import java.util.List;

/** How one type of file is shown. */
interface View {
    void describe(Facts facts);

    void plot(Report report);

    /** The files that were read for a path. */
    default List<Path> files(Path path) {
        return List.of(path);
    }
}
