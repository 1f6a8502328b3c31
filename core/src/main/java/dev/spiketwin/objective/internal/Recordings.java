package dev.spiketwin.objective.internal;

import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Span;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.RecordSettings;
import dev.spiketwin.format.Records;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The labelled recordings of an objective: those to learn from, and those that are kept for its validation. */
record Recordings(List<Excerpt> search, List<Excerpt> validation) {
    private static final int MAX_RECORDINGS = 1000;
    private static final double USUAL_SYNTHETIC_SECONDS = 300;
    private static final double MAX_SYNTHETIC_SECONDS = 86_400;
    private static final int IDENTIFYING_SAMPLES = 1 << 16;

    /** @param identities two entries that share one are the same recording, perhaps as a copy or another channel */
    private record Entry(Field field, Excerpt excerpt, Set<String> identities) {}

    static Recordings read(Sections sections) {
        Recordings recordings = divide(sections);
        for (Excerpt excerpt : Sections.joined(recordings.search, recordings.validation)) {
            if (labelsIn(excerpt).findAny().isEmpty()) {
                throw sections.top
                        .get("recordings")
                        .error(excerpt.name() + " has no labelled event from " + excerpt.span()
                                + "; end it with 'to' where its labels end");
            }
        }
        return recordings;
    }

    private static Recordings divide(Sections sections) {
        List<Entry> given = entries(sections.top.get("recordings"), sections.origin);
        List<Excerpt> excerpts = given.stream().map(Entry::excerpt).toList();
        if (HeldOut.isListed(sections)) {
            List<Entry> fresh = entries(sections.validation.get("recordings"), sections.origin);
            requireNoOverlap(Sections.joined(given, fresh));
            return new Recordings(excerpts, fresh.stream().map(Entry::excerpt).toList());
        }
        requireNoOverlap(given);
        double share = HeldOut.share(sections);
        List<Excerpt> starts = new ArrayList<>();
        List<Excerpt> ends = new ArrayList<>();
        for (Excerpt excerpt : excerpts) {
            Span span = excerpt.span();
            double cut = span.toSeconds() - share * span.durationSeconds();
            starts.add(excerpt.between(span.fromSeconds(), cut));
            ends.add(excerpt.between(cut, span.toSeconds()));
        }
        return new Recordings(starts, ends);
    }

    static Stream<Annotation> labelsIn(Excerpt excerpt) {
        return excerpt.annotations().stream().filter(event -> excerpt.span().contains(event.timeSeconds()));
    }

    List<Source> sources() {
        return Sections.joined(
                search.stream().map(excerpt -> source(excerpt, false)).toList(),
                validation.stream().map(excerpt -> source(excerpt, true)).toList());
    }

    private static Source source(Excerpt excerpt, boolean validates) {
        Signal signal = excerpt.signal();
        Span span = excerpt.span();
        String labels = labelsIn(excerpt)
                .map(event -> Math.round(1e6 * event.timeSeconds()) + " " + event.label())
                .collect(Collectors.joining("\n"));
        long first = (long) (span.fromSeconds() * signal.rateHz());
        long count = (long) (span.durationSeconds() * signal.rateHz());
        return new Source(excerpt.name() + ", " + span, validates, Samples.sha256(signal, first, count, labels));
    }

    private static List<Entry> entries(Field list, Origin origin) {
        if (list.node().isMissingNode() || list.node().size() > MAX_RECORDINGS) {
            throw list.wrong("1 to " + MAX_RECORDINGS + " labelled recordings");
        }
        return list.oneOrMore(field -> field.blame(() -> entry(field, origin)));
    }

    private static Entry entry(Field typed, Origin origin) {
        if (!typed.node().isObject()) {
            return recorded(typed, origin.path(typed), RecordSettings.defaults(), Span.ALL, origin);
        }
        Field any = typed.withKeys(
                "record", "labels", "channel", "annotator", "synthetic", "samples", "events", "rateHz", "from", "to");
        if (any.has("synthetic")) {
            return synthetic(any.withKeys("synthetic", "from", "to"), origin);
        }
        if (any.has("samples")) {
            return inline(any.withKeys("samples", "events", "rateHz", "from", "to"));
        }
        Field entry = any.withKeys("record", "labels", "channel", "annotator", "rateHz", "from", "to");
        RecordSettings settings = RecordSettings.defaults();
        settings = entry.has("labels") ? settings.withLabels(origin.path(entry.get("labels"))) : settings;
        settings =
                entry.has("channel") ? settings.withChannel(entry.get("channel").text()) : settings;
        settings = entry.has("annotator")
                ? settings.withAnnotator(entry.get("annotator").text())
                : settings;
        settings = entry.has("rateHz") ? settings.withRateHz(Samples.rateHz(entry.get("rateHz"))) : settings;
        return recorded(
                entry, origin.path(entry.get("record")), settings, span(entry, Double.POSITIVE_INFINITY), origin);
    }

    private static Entry recorded(Field field, Path path, RecordSettings settings, Span span, Origin origin) {
        RecordFile record = Records.open(path, settings.withWarnings(origin.warnings));
        Excerpt excerpt = Excerpt.of(record.labelled()).within(span);
        origin.files.addAll(record.files());
        String file = record.files().get(0).toAbsolutePath().normalize().toString();
        return new Entry(field, excerpt, Set.of(file, firstSamples(excerpt)));
    }

    private static Entry synthetic(Field entry, Origin origin) {
        long seed = entry.get("synthetic").longValue();
        Span span = span(entry, USUAL_SYNTHETIC_SECONDS);
        origin.syntheticSeconds += span.toSeconds();
        if (origin.syntheticSeconds > MAX_SYNTHETIC_SECONDS) {
            throw entry.error("the synthetic recordings are too long; expected their ends to add up to 24h at most");
        }
        // The last beats need a moment more to be decided.
        LabelledSignal ecg = SyntheticEcg.seeded(seed)
                .withDurationSeconds(span.toSeconds() + 1)
                .withVentricularBeats(0.15)
                .withAtrialBeats(0.05)
                .generate();
        return new Entry(entry, Excerpt.of(ecg).within(span), Set.of(ecg.name()));
    }

    private static Entry inline(Field entry) {
        List<Annotation> events = entry.get("events").list(Recordings::event).stream()
                .sorted(Comparator.comparingDouble(Annotation::timeSeconds))
                .toList();
        Excerpt excerpt = Excerpt.of(new LabelledSignal(entry.path(), Samples.inline(entry), events))
                .within(span(entry, Double.POSITIVE_INFINITY));
        return new Entry(entry, excerpt, Set.of(firstSamples(excerpt)));
    }

    private static Annotation event(Field field) {
        if (!field.node().isArray() || field.node().size() != 2) {
            throw field.wrong("a time and a label, as in [12.5, V]");
        }
        List<Field> pair = field.list(part -> part);
        return new Annotation(pair.get(0).seconds(), Sections.name(pair.get(1)));
    }

    private static Span span(Field entry, double usualEndSeconds) {
        return new Span(
                entry.optional("from").map(Field::seconds).orElse(0.0),
                entry.optional("to").map(Field::seconds).orElse(usualEndSeconds));
    }

    private static String firstSamples(Excerpt excerpt) {
        return Samples.sha256(excerpt.signal(), 0, IDENTIFYING_SAMPLES, "");
    }

    private static void requireNoOverlap(List<Entry> entries) {
        for (int i = 0; i < entries.size(); i++) {
            Entry later = entries.get(i);
            for (Entry earlier : entries.subList(0, i)) {
                Span a = earlier.excerpt.span();
                Span b = later.excerpt.span();
                if (a.fromSeconds() < b.toSeconds()
                        && b.fromSeconds() < a.toSeconds()
                        && !Collections.disjoint(earlier.identities, later.identities)) {
                    throw later.field.error(
                            later.field.path() + " overlaps " + earlier.field.path()
                                    + ", which is the same recording; each stretch may be used once, so part them with 'from' and 'to'");
                }
            }
        }
    }
}
