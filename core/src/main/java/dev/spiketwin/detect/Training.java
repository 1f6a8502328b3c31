package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.LossWarnings;
import dev.spiketwin.detect.internal.ModelParts;
import dev.spiketwin.detect.internal.Readouts;
import dev.spiketwin.detect.internal.ReservoirDesign;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** One run of a trainer. It passes over the takes twice: for the finder and the gate, and then for the classifier. */
final class Training {
    private static final int MIN_EVENTS = 10;
    private static final int FEW_TARGETS = 10;
    private static final double POOR_F1 = 0.5;
    private static final int MAX_LISTED_LABELS = 20;

    private final TrainerSettings settings;
    private final EventLabels labels;
    private final List<Lesson> lessons;
    private final List<Provenance.Input> inputs = new ArrayList<>();
    private final Map<String, String> notes = new LinkedHashMap<>();

    Training(TrainerSettings settings, List<Excerpt> excerpts) {
        if (excerpts.isEmpty()) {
            throw new InputException("there is nothing to train on; expected one or more records");
        }
        this.settings = settings;
        List<Annotation> annotations = excerpts.stream()
                .flatMap(excerpt -> excerpt.annotations().stream()
                        .filter(annotation -> excerpt.span().contains(annotation.timeSeconds())))
                .toList();
        labels = EventLabels.inferred(settings.targets, settings.ignored, annotations);
        lessons = excerpts.stream().map(excerpt -> new Lesson(excerpt, labels)).toList();
        excerpts.forEach(SignalSurvey::requireVaries);
        requireEnoughEvents(annotations);
        Lesson.balanceTargets(lessons);
        if (settings.portable
                && excerpts.stream().anyMatch(excerpt -> excerpt.recording().isPresent())) {
            throw new InputException("a recording comes from one board, so it cannot train a portable model");
        }
    }

    private void requireEnoughEvents(List<Annotation> annotations) {
        for (Lesson lesson : lessons) {
            if (lesson.timesSeconds.length == 0) {
                throw new InputException(lesson.excerpt.name() + " has no annotated event from " + lesson.excerpt.span()
                        + ", and so no target to learn from");
            }
        }
        Excerpt first = lessons.get(0).excerpt;
        String where = lessons.size() == 1 ? first.name() + " from " + first.span() : "the training spans";
        long targets = lessons.stream().mapToLong(Lesson::targetCount).sum();
        if (targets == 0) {
            throw new InputException("there is no event with the target label " + String.join(" or ", labels.targets())
                    + " in " + where + "; the labels there are "
                    + annotations.stream()
                            .map(Annotation::label)
                            .distinct()
                            .sorted()
                            .limit(MAX_LISTED_LABELS)
                            .collect(Collectors.joining(", ")));
        }
        int events =
                lessons.stream().mapToInt(lesson -> lesson.timesSeconds.length).sum();
        if (events < MIN_EVENTS) {
            throw new InputException("there are only " + events + " annotated events in " + where
                    + "; expected at least " + MIN_EVENTS + ", so use a longer span");
        }
        if (targets < FEW_TARGETS) {
            settings.warnings.accept("only " + targets + " of the events in " + where
                    + " are targets, so the model may miss others; train on a longer span or on more records");
        }
    }

    Model run() {
        Model template = settings.template;
        Encoding encoding = template == null
                ? StandardDesign.encoding(settings, lessons)
                : template.internalParts().encoding();
        double[] heights = survey(encoding);
        if (template == null) {
            encoding = encoding.withExpectedHeight(Quantiles.upperMedian(heights));
        }
        ReservoirDesign reservoir = template == null
                ? StandardDesign.reservoir(settings)
                : template.internalParts().reservoir();
        note(reservoir);
        Layout layout = StandardDesign.layout(lessons);
        Readouts readouts =
                fit(layout, Reservoir.scales(reservoir), TakePlan.of(settings, encoding, reservoir, lessons, heights));
        return Model.internalOf(
                template == null ? settings.reservoir : template.reservoirKind(),
                labels,
                new Provenance(Spiketwin.version(), notes, inputs),
                new ModelParts(encoding, reservoir, layout, readouts));
    }

    /** Notes each lesson as an input, warns of its losses, and returns its typical height. */
    private double[] survey(Encoding encoding) {
        double[] heights = new double[lessons.size()];
        for (int i = 0; i < heights.length; i++) {
            Lesson lesson = lessons.get(i);
            Signal signal = lesson.excerpt.signal();
            try (LossWarnings losses = new LossWarnings(lesson.excerpt.name(), settings.warnings)) {
                SignalSurvey.Result survey = SignalSurvey.of(lesson.excerpt, encoding, losses);
                heights[i] = survey.typicalHeight();
                inputs.add(new Provenance.Input(
                        lesson.excerpt.name(),
                        signal.name(),
                        signal.rateHz(),
                        lesson.excerpt.span(),
                        lesson.timesSeconds.length,
                        lesson.targetCount(),
                        survey.sha256()));
            }
        }
        return heights;
    }

    private void note(ReservoirDesign reservoir) {
        boolean recorded =
                lessons.stream().anyMatch(lesson -> lesson.excerpt.recording().isPresent());
        notes.put("portable", String.valueOf(settings.portable));
        notes.put("fixed_polarity", String.valueOf(settings.fixedPolarity || recorded));
        notes.put("from_recording", String.valueOf(recorded));
        notes.put("seed", String.valueOf(settings.noiseSeed));
        if (reservoir instanceof ReservoirDesign.Chip chip) {
            notes.put("chip_seed", String.valueOf(chip.chipSeed()));
        }
        Model template = settings.template;
        String wiringSeed = String.valueOf(settings.wiringSeed);
        notes.put(
                "wiring_seed",
                template == null ? wiringSeed : template.provenance().settings().getOrDefault("wiring_seed", ""));
    }

    private Readouts fit(Layout layout, double[] channelScales, List<Take> takes) {
        TakePlayer player = new TakePlayer(takes, settings.threads, settings.progress);
        FinderFit finderFit = new FinderFit(layout, channelScales, takes, settings.noiseSeed);
        GateFit gateFit = new GateFit(layout, channelScales);
        player.playAll("Learning to find events", (take, tape) -> {
            finderFit.add(take, tape);
            gateFit.add(take, tape);
        });
        LinearReadout finder = finderFit.solve();
        GateFit.Gates gates = gateFit.solve();
        PeakCollector peaks = new PeakCollector(layout, channelScales, finder, gates, settings.noiseSeed);
        player.playAll("Learning to tell them apart", peaks::add);
        ClassifierFit.Result classifier =
                new ClassifierFit(peaks.drain(), settings.threads).solve(lessons.size() >= TakePlan.MANY_LESSONS);
        Cuts cuts = classifier.cuts();
        notes.put("relative_penalty", String.valueOf(classifier.relativePenalty()));
        notes.put("held_out_f1", String.format(Locale.ROOT, "%.4f", cuts.heldOutF1()));
        if (cuts.heldOutF1() < POOR_F1) {
            settings.warnings.accept(String.format(
                    Locale.ROOT,
                    "cross-validation reaches an F1 of only %.2f; train on more targets, or check the channel and labels",
                    cuts.heldOutF1()));
        }
        return new Readouts(
                finder, gates.overall(), classifier.classifier(), gates.usualTraces(), cuts.event(), cuts.target());
    }
}
