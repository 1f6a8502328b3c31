package dev.spiketwin.cli;

import dev.spiketwin.Parallel;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.SignalLoss;
import dev.spiketwin.detect.internal.LossWarnings;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.report.DetectorReport;
import dev.spiketwin.report.Report;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Score a model's detections against the annotations, as in ANSI/AAMI EC57.",
        footer = "  spiketwin evaluate 119.model mitdb/119 --from 10min --report 119.html")
final class EvaluateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A file that train wrote.")
    Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "RECORD", description = "Annotated records.")
    List<Path> paths;

    @Option(names = "--report", paramLabel = "F.html", order = 1, description = "Also write a report to this file.")
    @Nullable
    Path reportFile;

    @Option(
            names = "--given-times",
            order = 22,
            description = "Tell the model when the events are, so that it only labels them.")
    boolean givenTimes;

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
        Model model = modelOptions.load(modelFile, terminal()::warn);
        List<RecordFile> records = recordOptions.openAll(paths, terminal()::warn);
        List<Excerpt> excerpts =
                records.stream().map(record -> excerpt(model, record)).toList();
        recording.requireNetworkOf(model, "use the model that was exported, or one trained on its recording");
        List<Path> inputs = new ArrayList<>(List.of(modelFile));
        records.forEach(record -> inputs.addAll(record.files()));
        inputs.addAll(recording.files);
        inputs.addAll(modelOptions.calibration.files());
        ScoreTable table = new ScoreTable(model, evaluate(model, excerpts, inputs));
        print(table.document(), table.text() + (reportFile == null ? "" : "\nWrote " + reportFile));
        return DONE;
    }

    private List<Evaluation> evaluate(Model model, List<Excerpt> excerpts, List<Path> inputs) {
        try (Watch watch = new Watch(excerpts)) {
            if (reportFile == null) {
                return Parallel.map(excerpts, threads.count(), each -> model.evaluate(each, watch.listenTo(each)));
            }
            OutputFile.requireNotAnInput(reportFile, inputs);
            DetectorReport outcome = DetectorReport.evaluate(model, excerpts, threads.count(), watch::listenTo);
            Report report = outcome.report();
            inputs.stream().distinct().forEach(report::input);
            report.write(reportFile);
            return outcome.evaluations();
        }
    }

    private Excerpt excerpt(Model model, RecordFile record) {
        Signal signal = ModelOptions.channel(model, record, recordOptions, terminal()::warn);
        Excerpt whole = Excerpt.of(new LabelledSignal(record.name(), signal, record.annotations()));
        Excerpt excerpt = recording.attachTo(whole.within(span.span()), terminal()::warn);
        model.provenance()
                .inputOverlapping(excerpt)
                .ifPresent(input -> terminal()
                        .warn("the model was trained on " + input.name() + " from " + input.span()
                                + ", so this score flatters it; leave that out with --from or --to"));
        return givenTimes ? excerpt.withTimesGiven() : excerpt;
    }

    /** Shows the progress of all runs together, and warns of each one's signal losses. */
    private final class Watch implements AutoCloseable {
        private final Queue<LossWarnings> open = new ConcurrentLinkedQueue<>();
        private final DoubleAdder doneSeconds = new DoubleAdder();
        private final long totalSeconds;

        Watch(List<Excerpt> excerpts) {
            totalSeconds = Math.round(excerpts.stream()
                    .mapToDouble(excerpt -> excerpt.span().durationSeconds())
                    .sum());
        }

        DetectorListener listenTo(Excerpt excerpt) {
            LossWarnings losses = new LossWarnings(excerpt.name(), terminal()::warn);
            open.add(losses);
            return new DetectorListener() {
                private double lastSeconds = excerpt.span().fromSeconds();

                @Override
                public void detection(Detection detection) {
                    doneSeconds.add(detection.timeSeconds() - lastSeconds);
                    lastSeconds = detection.timeSeconds();
                    terminal().report("Evaluating", doneSeconds.longValue(), totalSeconds);
                }

                @Override
                public void signalLoss(SignalLoss loss) {
                    losses.accept(loss);
                }
            };
        }

        @Override
        public void close() {
            open.forEach(LossWarnings::close);
        }
    }
}
