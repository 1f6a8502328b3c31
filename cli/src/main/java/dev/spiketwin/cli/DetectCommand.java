package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.cli.DetectionOutput.Sink;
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
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "detect",
        description = "Find the events of a record and label them, without reading any annotation.",
        footer = {
            "  spiketwin detect 119.model mitdb/119 --from 10min -o beats.csv",
            "  spiketwin detect 119.model mitdb/119 -o 119.qrs",
            "  sensor | spiketwin detect 119.model - --rate 360 -o -"
        })
final class DetectCommand extends Subcommand {
    private static final Path STANDARD_STREAM = Path.of("-");
    private static final String STANDARD_INPUT = "standard input";

    @Parameters(index = "0", paramLabel = "MODEL", description = "A file that train wrote.")
    Path modelFile;

    @Parameters(index = "1", paramLabel = "RECORD", description = "A record, or - for samples as text on stdin.")
    Path path;

    @Mixin
    DetectionOutput output;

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
        if (json && !output.isFile()) {
            throw new InputException("the rows and --json cannot both go to stdout; name a file with -o");
        }
        output.requireNotAmong(List.of(modelFile));
        output.requireNotAmong(recording.files);
        output.requireNotAmong(modelOptions.calibration.files());
        Model model = modelOptions.load(modelFile, terminal()::warn);
        RunSummary run = output.write(
                terminal().out(),
                sink -> path.equals(STANDARD_STREAM) ? detectInStream(model, sink) : detectInRecord(model, sink));
        if (output.isFile()) {
            describe(model, run);
        }
        return DONE;
    }

    private RunSummary detectInRecord(Model model, Sink sink) {
        RecordFile record = recordOptions.open(path, terminal()::warn);
        output.requireNotAmong(record.files());
        Signal signal = ModelOptions.channel(model, record, recordOptions, terminal()::warn);
        Excerpt excerpt = recording.attachTo(Excerpt.of(record.name(), signal).within(span.span()), terminal()::warn);
        recording.requireNetworkOf(model, "use the model that was exported, or one trained on its recording");
        try (Listener listener = new Listener(record.name(), excerpt.span(), sink)) {
            RunSummary run = model.run(excerpt, listener);
            sink.finish(signal.rateHz());
            return run;
        }
    }

    private RunSummary detectInStream(Model model, Sink sink) {
        if (!recording.files.isEmpty()) {
            throw new InputException("--recording needs the record that was exported, not " + STANDARD_INPUT);
        }
        Span wanted = span.span();
        try (SampleStream samples = Records.openStream(terminal().in(), recordOptions.settings(terminal()::warn));
                Listener listener = new Listener(STANDARD_INPUT, Span.ALL, sink)) {
            double rateHz = samples.rateHz().orElseGet(() -> trainedRateHz(model));
            Detector detector = model.detector(rateHz, wanted, listener);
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
            sink.finish(rateHz);
            return run;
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

    private void describe(Model model, RunSummary run) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("output", output.file.toString());
        document.put("events", run.events());
        document.put("targets", run.targets());
        document.putAll(RunFacts.document(run));
        String text = "Found " + run.events() + " events in " + Columns.decimal(run.durationSeconds(), 0) + " s, "
                + run.targets() + " of them " + model.labels().targets().get(0) + ".\n";
        if (run.eventCounts().isPresent()) {
            text += model.neurons().size() + " neurons fired at " + Columns.decimal(run.meanRateHz(), 1)
                    + " Hz; modelled power " + Columns.decimal(1e6 * run.modelledPowerWatts(), 0) + " uW.\n";
        }
        print(document, text + "Wrote " + output.file);
    }

    /** Passes the detections on, and shows progress and warnings. */
    private final class Listener implements DetectorListener, AutoCloseable {
        private final Span whole;
        private final Sink sink;
        private final LossWarnings losses;

        Listener(String name, Span whole, Sink sink) {
            this.whole = whole;
            this.sink = sink;
            losses = new LossWarnings(name, terminal()::warn);
        }

        @Override
        public void detection(Detection detection) {
            sink.add(detection);
            if (output.isFile() && Double.isFinite(whole.toSeconds())) {
                long doneSeconds = Math.round(detection.timeSeconds() - whole.fromSeconds());
                terminal().report("Detecting", doneSeconds, Math.round(whole.durationSeconds()));
            }
        }

        @Override
        public void signalLoss(SignalLoss loss) {
            losses.accept(loss);
        }

        @Override
        public void close() {
            losses.close();
        }
    }
}
