package dev.spiketwin.report;

import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Match;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.SignalLoss;
import dev.spiketwin.detect.Span;
import dev.spiketwin.detect.internal.BothListeners;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.report.RasterRecorder.Raster;
import dev.spiketwin.report.TraceRecorder.Segment;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that a detector's report keeps of one record once its run is over.
 *
 * @param spikeCounts in the order of {@link Model#neurons}
 */
record RecordView(Evaluation evaluation, String timelineHtml, List<Long> spikeCounts, String samplesSha256) {
    private static final String OTHER_MARK = "•";

    static RecordView of(Model model, Excerpt excerpt, double share, DetectorListener listener) {
        RunRecorder run = new RunRecorder(model, share);
        Evaluation evaluation = model.evaluate(excerpt, new BothListeners(run, listener));
        Wording wording = Wording.of(model);
        List<Match> errors =
                evaluation.matches().stream().filter(Match::isError).toList();
        double focus = firstTargetSeconds(evaluation);
        SignalTrace signal = SignalTrace.of(
                excerpt,
                share,
                Stream.concat(Stream.of(focus), errors.stream().map(Match::timeSeconds))
                        .sorted()
                        .toList());

        Timeline timeline =
                new Timeline(excerpt.span().fromSeconds(), excerpt.span().toSeconds());
        timeline.focusOn(focus);
        addMarks(timeline, model, excerpt, run.detections);
        timeline.addTrace(title(excerpt.signal()), 160, signal.segments());
        addSpikes(timeline, model, run);
        addReadouts(timeline, model, run);
        errors.forEach(error -> timeline.flag(error.timeSeconds(), wording.error(error), wording.errorDetail(error)));
        run.losses.forEach(
                loss -> timeline.greyOut(loss.span().fromSeconds(), loss.span().toSeconds(), text(loss)));
        return new RecordView(
                evaluation,
                timeline.html(caption(wording, signal, run)),
                Arrays.stream(run.spikeCounts).boxed().toList(),
                signal.sha256());
    }

    String name() {
        return evaluation.excerpt().name();
    }

    private static double firstTargetSeconds(Evaluation evaluation) {
        return evaluation.matches().stream()
                .filter(match -> match.truth() == Truth.TARGET)
                .mapToDouble(Match::timeSeconds)
                .findFirst()
                .orElse(evaluation.excerpt().span().fromSeconds());
    }

    private static void addMarks(Timeline timeline, Model model, Excerpt excerpt, List<Detection> detections) {
        Span span = excerpt.span();
        List<Annotation> labelled = excerpt.annotations().stream()
                .filter(annotation -> span.contains(annotation.timeSeconds()))
                .filter(annotation -> model.labels().truthOf(annotation.label()) != Truth.NO_EVENT)
                .toList();
        List<Annotation> found = detections.stream()
                .map(event -> new Annotation(event.timeSeconds(), event.isTarget() ? event.label() : OTHER_MARK))
                .toList();
        timeline.addMarks("Labelled", labelled, model.labels().targets()::contains);
        timeline.addMarks("Found", found, model.labels().targets()::contains);
    }

    private static void addSpikes(Timeline timeline, Model model, RunRecorder run) {
        Raster input = run.input.raster();
        timeline.addSpikes("Input spikes" + binning(input), 34, RunRecorder.INPUT_ROWS, input);
        List<NeuronAddress> neurons = model.neurons();
        if (!neurons.isEmpty()) {
            Raster chip = run.chip.raster();
            List<String> cores = chip.addresses().stream()
                    .map(row -> neurons.get(row).coreAddress().toString())
                    .toList();
            String which = (cores.size() == neurons.size() ? "all " : cores.size() + " of ") + neurons.size();
            timeline.addSpikes("Chip spikes, " + which + " neurons" + binning(chip), 192, cores, chip);
        }
    }

    private static void addReadouts(Timeline timeline, Model model, RunRecorder run) {
        Wording wording = Wording.of(model);
        List<Segment> readout = run.readoutSegments();
        if (!readout.isEmpty()) {
            Segment whole = readout.get(0);
            String pooling = whole.pooled() ? ", as its range in each " + pairMillis(whole) : "";
            timeline.addTrace("Readout that finds " + wording.events() + pooling, 66, readout);
        }
        timeline.addStems(
                "Readout that scores them (" + wording.target() + " above the line)",
                72,
                run.detections.stream().mapToDouble(Detection::timeSeconds).toArray(),
                run.detections.stream().mapToDouble(Detection::score).toArray(),
                model.targetCut());
    }

    private static String title(Signal signal) {
        return signal.name() + (signal.unit().isEmpty() ? "" : " (" + signal.unit() + ")");
    }

    private static String binning(Raster raster) {
        return raster.tick() > 0.001 ? ", in bins of " + Numbers.format(1000 * raster.tick()) + " ms" : "";
    }

    private static String pairMillis(Segment pooled) {
        return Numbers.format(2000 * pooled.step(), 2) + " ms";
    }

    private static String text(SignalLoss loss) {
        return switch (loss.cause()) {
            case MISSING -> "Samples missing";
            case FLAT -> "Signal flat";
            case FADED -> "Signal faded";
        };
    }

    private static String caption(Wording wording, SignalTrace signal, RunRecorder run) {
        Segment whole = signal.segments().get(0);
        String closeUps = signal.segments().size() > 1 ? ", and in detail around the first errors." : ".";
        return "Found marks " + wording.target() + " " + wording.events() + " with their label and the others with "
                + OTHER_MARK + ". Errors are shaded orange."
                + (run.losses.isEmpty() ? "" : " Stretches without a usable signal are shaded grey.")
                + (whole.pooled()
                        ? " To keep the page light, the signal is drawn as its range in each " + pairMillis(whole)
                                + closeUps + " Evaluate a shorter span to see everything."
                        : "");
    }
}
