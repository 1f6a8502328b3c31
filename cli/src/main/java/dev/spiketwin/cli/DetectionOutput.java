package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.RunSummary;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.DetectionCsv;
import dev.spiketwin.format.internal.wfdb.AnnotationWriter;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.signal.Annotation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the detections go, and in which format. */
final class DetectionOutput {
    enum Format {
        CSV,
        TSV,
        WFDB
    }

    /** Takes the detections of one run. */
    interface Sink {
        void add(Detection detection);

        void finish(double signalRateHz);
    }

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F.csv",
            order = 1,
            description = "Where to write time_s,label,score, or WFDB annotations if it is named like F.atr or F.qrs;"
                    + " - prints each row once it is decided (default: -).")
    Path file = Path.of("-");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 2,
            description = "csv, tsv or wfdb (default: by the output's extension, else csv).")
    @Nullable
    Format givenFormat;

    boolean isFile() {
        return !file.toString().equals("-");
    }

    void requireNotAmong(List<Path> inputs) {
        if (isFile()) {
            OutputFile.requireNotAnInput(file, inputs);
        }
    }

    RunSummary write(PrintWriter stdout, Function<Sink, RunSummary> run) {
        if (format() == Format.WFDB) {
            if (!isFile()) {
                throw new InputException("WFDB annotations are binary; name a file for them with -o");
            }
            return run.apply(new Annotations());
        }
        if (!isFile()) {
            return run.apply(new Rows(text -> printNow(stdout, text)));
        }
        AtomicReference<RunSummary> summary = new AtomicReference<>();
        OutputFile.writeText(file, out -> summary.set(run.apply(new Rows(text -> append(out, text)))));
        return Objects.requireNonNull(summary.get());
    }

    private Format format() {
        if (givenFormat != null) {
            return givenFormat;
        }
        if (AnnotationWriter.isNamedForIt(file)) {
            return Format.WFDB;
        }
        return Texts.extension(file).equals("tsv") ? Format.TSV : Format.CSV;
    }

    private static void printNow(PrintWriter stdout, String text) {
        stdout.print(text);
        // This also flushes. Without it, an endless input would run on after the reader has gone.
        if (stdout.checkError()) {
            throw new InputException("cannot write to standard output: it is closed or full");
        }
    }

    private static void append(Writer out, String text) {
        try {
            out.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The header waits for the first row, so that a refused input prints nothing. */
    private final class Rows implements Sink {
        private final Consumer<String> out;
        private final char delimiter = format() == Format.TSV ? '\t' : ',';
        private String header = DetectionCsv.HEADER.replace(',', delimiter);

        Rows(Consumer<String> out) {
            this.out = out;
        }

        @Override
        public void add(Detection detection) {
            out.accept(header + DetectionCsv.line(detection, delimiter));
            header = "";
        }

        @Override
        public void finish(double signalRateHz) {
            out.accept(header);
        }
    }

    /** They are kept to the end, because the file starts by defining the labels that it uses. */
    private final class Annotations implements Sink {
        private final List<Annotation> found = new ArrayList<>();

        @Override
        public void add(Detection detection) {
            found.add(new Annotation(detection.timeSeconds(), detection.label()));
        }

        @Override
        public void finish(double signalRateHz) {
            AnnotationFiles.writeWfdb(file, found, signalRateHz);
        }
    }
}
