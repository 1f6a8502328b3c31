package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.Detector;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Provenance;
import dev.spiketwin.detect.RunSummary;
import dev.spiketwin.detect.SignalLoss;
import dev.spiketwin.detect.Span;
import dev.spiketwin.detect.internal.LossWarnings;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.Records;
import dev.spiketwin.format.SampleStream;
import dev.spiketwin.format.internal.csv.DetectionCsv;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.signal.Signal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "detect",
        description = "Find the events of a record and label them, without reading any annotation.",
        footer = {
            "  spiketwin detect 119.model mitdb/119 --from 10min -o beats.csv",
            "  sensor | spiketwin detect 119.model - --rate 360 -o -"
        })
final class DetectCommand extends Subcommand {
    private static final Path STANDARD_STREAM = Path.of("-");
    private static final String STANDARD_INPUT = "standard input";

    @Parameters(index = "0", paramLabel = "MODEL", description = "A file that train wrote.")
    Path modelFile;

    @Parameters(index = "1", paramLabel = "RECORD", description = "A record, or - for samples as text on stdin.")
    Path path;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F.csv",
            order = 1,
            description = "Where to write time_s,label,score; - prints each row once it is decided (default: -).")
    Path output = STANDARD_STREAM;

    @Mixin
    SpanOptions span;

    @Mixin
    RecordOptions recordOptions;

    @Mixin
    ModelOptions modelOptions;

    @Mixin
    RecordingOption recording;

    @Mixin
    ThreadsOption threads;

    @Override
    public Integer call() {
        threads.count();
        if (output.equals(STANDARD_STREAM)) {
            if (json) {
                throw new InputException("the rows and --json cannot both go to stdout; name a file with -o");
            }
            detect(modelOptions.load(modelFile, terminal()::warn), this::printNow);
            return DONE;
        }
        OutputFile.requireNotAnInput(output, List.of(modelFile));
        OutputFile.requireNotAnInput(output, recording.files);
        OutputFile.requireNotAnInput(output, modelOptions.calibration.files());
        Model model = modelOptions.load(modelFile, terminal()::warn);
        AtomicReference<RunSummary> run = new AtomicReference<>();
        OutputFile.writeText(output, out -> run.set(detect(model, line -> append(out, line))));
        describe(model, Objects.requireNonNull(run.get()));
        return DONE;
    }

    private RunSummary detect(Model model, Consumer<String> lines) {
        return path.equals(STANDARD_STREAM) ? detectInStream(model, lines) : detectInRecord(model, lines);
    }

    private RunSummary detectInRecord(Model model, Consumer<String> lines) {
        RecordFile record = recordOptions.open(path, terminal()::warn);
        if (!output.equals(STANDARD_STREAM)) {
            OutputFile.requireNotAnInput(output, record.files());
        }
        Signal signal = ModelOptions.channel(model, record, recordOptions, terminal()::warn);
        Excerpt excerpt = recording.attachTo(Excerpt.of(record.name(), signal).within(span.span()), terminal()::warn);
        recording.requireNetworkOf(model, "use the model that was exported, or one trained on its recording");
        try (Rows rows = new Rows(record.name(), excerpt.span(), lines)) {
            return rows.finish(model.run(excerpt, rows));
        }
    }

    private RunSummary detectInStream(Model model, Consumer<String> lines) {
        if (!recording.files.isEmpty()) {
            throw new InputException("--recording needs the record that was exported, not " + STANDARD_INPUT);
        }
        Span wanted = span.span();
        try (SampleStream samples = Records.openStream(terminal().in(), recordOptions.settings(terminal()::warn));
                Rows rows = new Rows(STANDARD_INPUT, Span.ALL, lines)) {
            Detector detector = model.detector(samples.rateHz().orElseGet(() -> trainedRateHz(model)), wanted, rows);
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            try (detector) {
                double[] chunk = new double[1024];
                int count = 1;
                while (count > 0 && detector.timeSeconds() < wanted.toSeconds() + 2 * model.delaySeconds()) {
                    count = samples.read(chunk);
                    detector.accept(chunk, 0, count);
                    Arrays.stream(chunk, 0, count).filter(Double::isFinite).forEach(range);
                }
            }
            RunSummary run = detector.summary();
            if (run.durationSeconds() == 0 || range.getMin() >= range.getMax()) {
                throw new InputException(STANDARD_INPUT + " has no signal from " + wanted + ": it "
                        + (run.durationSeconds() > 0 ? "is flat or missing" : "ends before that"));
            }
            return rows.finish(run);
        }
    }

    private double trainedRateHz(Model model) {
        List<Double> rates = model.provenance().inputs().stream()
                .map(Provenance.Input::rateHz)
                .distinct()
                .toList();
        if (rates.size() != 1) {
            throw new InputException(STANDARD_INPUT + " has no column of times; give its sampling rate with --rate");
        }
        terminal()
                .warn(STANDARD_INPUT + " has no column of times, so it is read at the " + rates.get(0)
                        + " Hz of the training record; confirm or change that with --rate");
        return rates.get(0);
    }

    private void printNow(String line) {
        terminal().out().print(line);
        // This also flushes. Without it, an endless input would run on after the reader has gone.
        if (terminal().out().checkError()) {
            throw new InputException("cannot write to standard output: it is closed or full");
        }
    }

    private static void append(Writer out, String line) {
        try {
            out.write(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void describe(Model model, RunSummary run) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("output", output.toString());
        document.put("events", run.events());
        document.put("targets", run.targets());
        document.putAll(RunFacts.document(run));
        String text = "Found " + run.events() + " events in " + Columns.decimal(run.durationSeconds(), 0) + " s, "
                + run.targets() + " of them " + model.labels().targets().get(0) + ".\n";
        if (run.eventCounts().isPresent()) {
            text += model.neurons().size() + " neurons fired at " + Columns.decimal(run.meanRateHz(), 1)
                    + " Hz; modelled power " + Columns.decimal(1e6 * run.modelledPowerWatts(), 0) + " uW.\n";
        }
        print(document, text + "Wrote " + output);
    }

    /** Writes the rows. The header waits for the first, so that a refused input prints nothing. */
    private final class Rows implements DetectorListener, AutoCloseable {
        private final Span whole;
        private final Consumer<String> lines;
        private final LossWarnings losses;
        private String header = DetectionCsv.HEADER;

        Rows(String name, Span whole, Consumer<String> lines) {
            this.whole = whole;
            this.lines = lines;
            losses = new LossWarnings(name, terminal()::warn);
        }

        @Override
        public void detection(Detection detection) {
            lines.accept(header + DetectionCsv.line(detection));
            header = "";
            if (!output.equals(STANDARD_STREAM) && Double.isFinite(whole.toSeconds())) {
                long doneSeconds = Math.round(detection.timeSeconds() - whole.fromSeconds());
                terminal().report("Detecting", doneSeconds, Math.round(whole.durationSeconds()));
            }
        }

        @Override
        public void signalLoss(SignalLoss loss) {
            losses.accept(loss);
        }

        RunSummary finish(RunSummary run) {
            lines.accept(header);
            return run;
        }

        @Override
        public void close() {
            losses.close();
        }
    }
}
