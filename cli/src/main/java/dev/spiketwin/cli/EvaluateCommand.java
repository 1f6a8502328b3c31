package dev.spiketwin.cli;

import dev.spiketwin.Parallel;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.LossWarnings;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.SignalLoss;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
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
    ThreadsOption threads;

    @Override
    public Integer call() {
        Model model = modelOptions.load(modelFile, terminal()::warn);
        List<RecordFile> records = recordOptions.openAll(paths, terminal()::warn);
        List<Excerpt> excerpts =
                records.stream().map(record -> excerpt(model, record)).toList();
        AtomicLong done = new AtomicLong();
        terminal().report("Evaluating", 0, excerpts.size());
        List<Evaluation> evaluations = Parallel.map(excerpts, threads.count(), excerpt -> {
            Evaluation evaluation = evaluate(model, excerpt);
            terminal().report("Evaluating", done.incrementAndGet(), excerpts.size());
            return evaluation;
        });
        ScoreTable table = new ScoreTable(model, evaluations);
        print(table.document(), table.text());
        return DONE;
    }

    private Excerpt excerpt(Model model, RecordFile record) {
        Signal signal = ModelOptions.channel(model, record, recordOptions, terminal()::warn);
        Excerpt excerpt = Excerpt.of(new LabelledSignal(record.name(), signal, record.annotations()))
                .within(span.span());
        model.provenance().inputs().stream()
                .filter(input -> input.name().equals(excerpt.name())
                        && input.span().fromSeconds() < excerpt.span().toSeconds()
                        && excerpt.span().fromSeconds() < input.span().toSeconds())
                .findFirst()
                .ifPresent(input -> terminal()
                        .warn("the model was trained on " + input.name() + " from " + input.span()
                                + ", so this score flatters it; leave that out with --from or --to"));
        return givenTimes ? excerpt.withTimesGiven() : excerpt;
    }

    private Evaluation evaluate(Model model, Excerpt excerpt) {
        try (LossWarnings losses = new LossWarnings(excerpt.name(), terminal()::warn)) {
            return model.evaluate(excerpt, new DetectorListener() {
                @Override
                public void detection(Detection detection) {}

                @Override
                public void signalLoss(SignalLoss loss) {
                    losses.accept(loss);
                }
            });
        }
    }
}
