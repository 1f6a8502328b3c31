package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.internal.BothListeners;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.ModelParts;
import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.spike.SpikeSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A trained detector: its encoder, its reservoir with the network, biases and circuit constants, and its readouts.
 * Immutable, and safe to share between threads.
 */
public final class Model {
    private final ReservoirKind kind;
    private final EventLabels labels;
    private final Provenance provenance;
    private final ModelParts parts;

    private Model(ReservoirKind kind, EventLabels labels, Provenance provenance, ModelParts parts) {
        this.kind = kind;
        this.labels = labels;
        this.provenance = provenance;
        this.parts = parts;
    }

    /**
     * For the file format. Not API: a model comes from a {@link Trainer} or from a model file.
     *
     * @hidden
     */
    public static Model internalOf(ReservoirKind kind, EventLabels labels, Provenance provenance, ModelParts parts) {
        return new Model(kind, labels, provenance, parts);
    }

    /**
     * For the file format. Not API.
     *
     * @hidden
     */
    public ModelParts internalParts() {
        return parts;
    }

    /** Starts a detector for a stream of samples, whose first is at time 0. */
    public Detector detector(double rateHz, DetectorListener listener) {
        return detector(rateHz, Span.ALL, listener);
    }

    /** Starts a detector for a stream of samples that skips to a span's lead-in, and reports only the span. */
    public Detector detector(double rateHz, Span span, DetectorListener listener) {
        double startSeconds = Math.max(0, span.fromSeconds() - parts.encoding().leadInSeconds());
        FrameMaker.Source source = new FrameMaker.Source(rateHz, Excerpt.firstSampleFrom(startSeconds, rateHz), null);
        Detector detector = new Detector(this, source, span, null, listener);
        detector.skip(source.firstSample());
        return detector;
    }

    /** Every event in an excerpt. */
    public List<Detection> detect(Excerpt excerpt) {
        List<Detection> detections = new ArrayList<>();
        run(excerpt, detections::add);
        return detections;
    }

    /** Runs over an excerpt in constant memory. One that is flat or missing throughout is an error. */
    public RunSummary run(Excerpt excerpt, DetectorListener listener) {
        SignalSurvey.requireVaries(excerpt);
        Span played = playedSpan(excerpt);
        Set<Long> givenFrames = excerpt.timesGiven() ? framesOf(labels.events(excerpt.annotations())) : null;
        Detector detector =
                new Detector(this, FrameMaker.Source.of(excerpt, played), excerpt.span(), givenFrames, listener);
        try (detector) {
            excerpt.forEachSample(played, detector::accept);
        }
        return detector.summary();
    }

    private static Set<Long> framesOf(List<Annotation> events) {
        return events.stream()
                .map(event -> FrameSink.nearest(event.timeSeconds()))
                .collect(Collectors.toSet());
    }

    /** Detects, and only then compares with the annotations. */
    public Evaluation evaluate(Excerpt excerpt) {
        return evaluate(excerpt, DetectorListener.IGNORED);
    }

    /** Detects under a listener's eyes, and only then compares with the annotations. */
    public Evaluation evaluate(Excerpt excerpt, DetectorListener listener) {
        if (labels.events(excerpt.annotations()).stream()
                .noneMatch(a -> excerpt.span().contains(a.timeSeconds()))) {
            throw new InputException(
                    excerpt.name() + " has no annotated event from " + excerpt.span() + " to score against");
        }
        List<Detection> detections = new ArrayList<>();
        RunSummary summary = run(excerpt, new BothListeners(detections::add, listener));
        return new Evaluation(excerpt, Score.match(excerpt, labels, detections), summary);
    }

    /** The stretch of the signal that a run reads for an excerpt: its span, a lead-in and a short run-out. */
    public Span playedSpan(Excerpt excerpt) {
        return excerpt.played(parts.encoding().leadInSeconds());
    }

    /**
     * The events that the chip is sent over the {@link #playedSpan}, timed from the signal's start. They lie on a grid
     * of 10 us, never two at once, and an address is a {@link dev.spiketwin.device.dynapse.GeneratorAddress#code}.
     */
    public void stimulus(Excerpt excerpt, SpikeSink sink) {
        SignalSurvey.requireVaries(excerpt);
        Span played = playedSpan(excerpt);
        InputStage input = new InputStage(
                parts.encoding(),
                excerpt.signal().rateHz(),
                excerpt.firstSampleFrom(played.fromSeconds()),
                DetectorListener.IGNORED,
                (timeMicros, direction) -> sink.accept(timeMicros, TwinReservoir.generatorCode(direction)));
        excerpt.forEachSample(played, input::accept);
    }

    /** The same readouts on another specimen of the chip. Only a portable model is made for that. */
    public Model withChipSeed(long seed) {
        return withChip(chip -> chip.withSeeds(seed, chip.noiseSeed()));
    }

    /** Another trial on the same specimen. */
    public Model withNoiseSeed(long seed) {
        return withChip(chip -> chip.withSeeds(chip.chipSeed(), seed));
    }

    /** The same network and biases on a twin with other circuit constants, to see how much they matter. */
    public Model withCalibration(Calibration calibration) {
        return withChip(chip -> chip.withCalibration(calibration));
    }

    /** The same twin with another time step, which must divide 5 ms. */
    public Model withStepMicros(int micros) {
        return withChip(chip -> chip.withStepMicros(micros));
    }

    /** The same network and readouts under other biases. */
    public Model internalWithBiases(BoardBiases biases) {
        return withChip(chip -> new Chip(
                chip.config().withBiases(biases),
                chip.pools(),
                chip.calibration(),
                chip.chipSeed(),
                chip.noiseSeed(),
                chip.stepMicros()));
    }

    private Model withChip(UnaryOperator<Chip> change) {
        return chip().map(chip -> new Model(kind, labels, provenance, parts.withReservoir(change.apply(chip))))
                .orElse(this);
    }

    public ReservoirKind reservoirKind() {
        return kind;
    }

    public EventLabels labels() {
        return labels;
    }

    public Provenance provenance() {
        return provenance;
    }

    /** Whether it was trained to work on any specimen of the chip. */
    public boolean isPortable() {
        return Boolean.parseBoolean(provenance.settings().get("portable"));
    }

    /** The least {@link Detection#score} of a target. */
    public double targetCut() {
        return parts.readouts().targetCut();
    }

    /** How long after an event it is reported, give or take a sample. */
    public double delaySeconds() {
        return (parts.layout().delayFrames() + 1) * 1e-6 * Layout.FRAME_MICROS;
    }

    /** The network and biases; empty if the reservoir is not on the chip. */
    public Optional<DynapseConfig> chipConfig() {
        return chip().map(Chip::config);
    }

    /** The twin's circuit constants; empty if the reservoir is not on the chip. */
    public Optional<Calibration> calibration() {
        return chip().map(Chip::calibration);
    }

    public OptionalLong chipSeed() {
        return chip().stream().mapToLong(Chip::chipSeed).findFirst();
    }

    public OptionalLong noiseSeed() {
        return chip().stream().mapToLong(Chip::noiseSeed).findFirst();
    }

    /** The neurons that are read out, pool by pool. */
    public List<NeuronAddress> neurons() {
        return chip().stream()
                .flatMap(chip -> chip.pools().stream())
                .flatMap(List::stream)
                .map(NeuronAddress::ofIndex)
                .toList();
    }

    private Optional<Chip> chip() {
        return parts.reservoir() instanceof Chip chip ? Optional.of(chip) : Optional.empty();
    }
}
