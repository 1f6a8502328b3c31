package dev.spiketwin.format;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.FileKind;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.LiveTable;
import dev.spiketwin.format.internal.csv.SignalTable;
import dev.spiketwin.format.internal.csv.TableKinds;
import dev.spiketwin.format.internal.csv.TableOptions;
import dev.spiketwin.format.internal.edf.EdfReader;
import dev.spiketwin.format.internal.wav.WavReader;
import dev.spiketwin.format.internal.wfdb.WfdbReader;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * Opens a recording of any format: WFDB, EDF, EDF+, BDF, WAV, or a table such as CSV.
 *
 * <pre>{@code
 * RecordFile record = Records.open(Path.of("mitdb/106"));
 * LabelledSignal beats = record.labelled();
 * }</pre>
 */
public final class Records {
    private static final Set<String> WFDB_SIGNAL_EXTENSIONS = Set.of("dat", "mat");

    private Records() {}

    public static RecordFile open(Path path) {
        return open(path, RecordSettings.defaults());
    }

    /** A WFDB record is named with or without {@code .hea}, or by its signal file. */
    public static RecordFile open(Path path, RecordSettings settings) {
        Path file = locate(path);
        RecordSettings once = settings.withEachWarningOnce();
        RecordSource source = switch (Storage.of(file)) {
            case WFDB_HEADER -> WfdbReader.open(file, once.warnings());
            case EDF -> EdfReader.open(file, once.warnings());
            case WAV -> WavReader.open(file, once.warnings());
            case TABLE -> SignalTable.open(file, once.tableOptions());
            case OTHER_BINARY ->
                throw InputException.in(file, "this is not a record; expected a WFDB header, EDF, WAV or CSV");
        };
        if (source.channels().isEmpty()) {
            throw InputException.in(file, "the record has no signals");
        }
        RecordFile record = new RecordFile(file, source, once);
        double rateHz = record.signal().rateHz();
        if (Math.abs(settings.rateHz() / rateHz - 1) > 1e-9) {
            once.warnings().accept(file + ": it states " + Texts.number(rateHz) + " Hz, so --rate is not used");
        }
        return record;
    }

    /**
     * Reads one channel of a table as it arrives, such as from standard input. This waits for the first rows, which
     * settle the dialect. The caller closes the input.
     */
    public static SampleStream openStream(InputStream in, RecordSettings settings) {
        return new SampleStream(
                new LiveTable(in, Path.of("standard input"), settings.channel(), settings.tableOptions()));
    }

    /**
     * Tells from a file's name and start which reader it is for. That reader may still refuse it. Not API.
     *
     * @hidden
     */
    public static FileKind internalKindOf(Path path) {
        Path file = locate(path);
        TableOptions quiet = RecordSettings.defaults().tableOptions();
        return switch (Storage.of(file)) {
            case WFDB_HEADER, WAV -> FileKind.SIGNALS;
            case EDF ->
                EdfReader.open(file, quiet.warnings()).channels().isEmpty() ? FileKind.ANNOTATIONS : FileKind.SIGNALS;
            case TABLE -> {
                if (TableKinds.holdsSpikes(file, quiet)) {
                    yield FileKind.SPIKES;
                }
                yield TableKinds.holdsLabels(file, quiet) ? FileKind.ANNOTATIONS : FileKind.SIGNALS;
            }
            case OTHER_BINARY -> FileKind.ANNOTATIONS;
        };
    }

    private static Path locate(Path path) {
        Optional<Path> header = Storage.headerOf(path);
        if (header.isPresent()) {
            return header.get();
        }
        if (!Files.exists(path)) {
            throw new InputException("cannot read " + path + ": no such file or WFDB record");
        }
        if (!WFDB_SIGNAL_EXTENSIONS.contains(Texts.extension(path))) {
            return path;
        }
        header = Storage.headerBeside(path);
        if (header.isEmpty() && Storage.of(path) == Storage.OTHER_BINARY) {
            throw InputException.in(path, "its WFDB header " + Texts.stem(path) + ".hea is missing");
        }
        return header.orElse(path);
    }
}
