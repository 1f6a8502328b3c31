package dev.spiketwin.format;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.wfdb.WfdbReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Opens a recording of any format. */
public final class Records {
    private Records() {}

    public static RecordFile open(Path path) {
        return open(path, RecordSettings.defaults());
    }

    /** A WFDB record is named with or without {@code .hea}. */
    public static RecordFile open(Path path, RecordSettings settings) {
        Path file = Texts.extension(path).equals("hea")
                ? path
                : spellings(path, "hea").filter(Files::exists).findFirst().orElse(path);
        if (!Files.exists(file)) {
            throw new InputException("cannot read " + path + ": no such file or WFDB record");
        }
        RecordSource source = WfdbReader.open(file, settings.warnings());
        if (source.channels().isEmpty()) {
            throw InputException.in(file, "the record has no signals");
        }
        return new RecordFile(file, source, settings);
    }

    static Stream<Path> spellings(Path base, String extension) {
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(spelling -> base.resolveSibling(base.getFileName() + "." + spelling));
    }
}
