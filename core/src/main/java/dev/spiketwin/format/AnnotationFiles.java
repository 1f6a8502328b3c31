package dev.spiketwin.format;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.RecordTimes;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.TimeOrigin;
import dev.spiketwin.format.internal.csv.LabelTable;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.format.internal.edf.EdfReader;
import dev.spiketwin.format.internal.wfdb.AnnotationReader;
import dev.spiketwin.format.internal.wfdb.AnnotationWriter;
import dev.spiketwin.format.internal.wfdb.WfdbReader;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Require;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Reads and writes annotations apart from their record. */
public final class AnnotationFiles {
    private AnnotationFiles() {}

    /**
     * Reads a label table, a WFDB annotation file or the annotations of an EDF+ file, in time order. Samples are
     * counted at the rate that the file states, else that of the WFDB header beside it, else that of the settings.
     */
    public static List<Annotation> read(Path file, RecordSettings settings) {
        RecordTimes unknown = new RecordTimes(settings.rateHz(), Double.POSITIVE_INFINITY, TimeOrigin.ZERO);
        return inTimeOrder(read(file, unknown, settings));
    }

    /** Writes {@code time_s,label}, with tabs if the file's extension is {@code tsv}. */
    public static void writeCsv(Path file, List<Annotation> annotations) {
        RowWriter.write(file, List.of("time_s", "label"), rows -> {
            for (Annotation annotation : annotations) {
                rows.number(annotation.timeSeconds()).text(annotation.label()).endRow();
            }
        });
    }

    /**
     * Writes a WFDB annotation file, with times rounded to samples at the given rate, which the file states. A
     * detector's {@code other} becomes a normal beat with that word as its aux text. Any other label that is not a WFDB symbol is defined in the file; there is room for ten.
     */
    public static void writeWfdb(Path file, List<Annotation> annotations, double rateHz) {
        Require.inRange("the sampling rate", rateHz, StoredSignal.MIN_RATE_HZ, StoredSignal.MAX_RATE_HZ);
        OutputFile.write(file, out -> AnnotationWriter.write(out, inTimeOrder(annotations), rateHz));
    }

    static List<Annotation> readFor(RecordSource record, Path file, RecordSettings settings) {
        double seconds = record.channels().stream()
                .mapToDouble(Signal::durationSeconds)
                .max()
                .orElse(0);
        List<Annotation> annotations =
                read(file, new RecordTimes(record.labelRateHz(), seconds, record.origin()), settings);
        long outside = annotations.stream()
                .filter(annotation -> annotation.timeSeconds() < 0 || annotation.timeSeconds() > seconds)
                .count();
        if (outside > 0) {
            settings.warnings()
                    .accept(file + ": " + outside + " of " + annotations.size()
                            + " annotations lie outside the record's " + Texts.number(seconds)
                            + " s; check that they belong to it, and their unit of time");
        }
        return annotations;
    }

    static List<Annotation> inTimeOrder(List<Annotation> annotations) {
        return annotations.stream()
                .sorted(Comparator.comparingDouble(Annotation::timeSeconds))
                .toList();
    }

    private static List<Annotation> read(Path file, RecordTimes times, RecordSettings settings) {
        return switch (Storage.of(file)) {
            case TABLE -> LabelTable.read(file, times, settings.tableOptions());
            case OTHER_BINARY -> retimed(AnnotationReader.read(file, () -> wfdbRateHz(file, times.rateHz())), times);
            case EDF ->
                EdfReader.open(file, settings.warnings())
                        .embedded()
                        .orElseThrow(() -> InputException.in(file, "it has no annotation signal; expected EDF+"))
                        .read();
            case WFDB_HEADER, WAV ->
                throw InputException.in(file, "it holds no annotations; expected CSV, EDF+ or a file such as 100.atr");
        };
    }

    /** A table cut from a WFDB record keeps that record's times, and so still fits its annotations. */
    private static List<Annotation> retimed(List<Annotation> annotations, RecordTimes times) {
        double[] seconds = times.fromElapsed(
                annotations.stream().mapToDouble(Annotation::timeSeconds).toArray());
        return IntStream.range(0, seconds.length)
                .mapToObj(i -> new Annotation(seconds[i], annotations.get(i).label()))
                .toList();
    }

    private static double wfdbRateHz(Path file, double otherwiseHz) {
        double rateHz = Storage.headerBeside(file).map(WfdbReader::frameRateHz).orElse(otherwiseHz);
        if (Double.isNaN(rateHz)) {
            throw InputException.in(
                    file,
                    "it counts samples, and " + Texts.stem(file) + ".hea is missing; give their rate with --rate");
        }
        return rateHz;
    }
}
