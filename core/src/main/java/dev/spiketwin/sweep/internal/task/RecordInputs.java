package dev.spiketwin.sweep.internal.task;

import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.RecordSettings;
import dev.spiketwin.format.Records;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The records of a detector's run: files, or built-in ECG under names such as {@code synthetic-3}. */
record RecordInputs(Settings settings, Inputs inputs) {
    static final double MAX_SECONDS = 1e9;

    static final Setting RECORD = Setting.text("record").asCondition();
    static final Setting TEST_FROM = Setting.time("test_from", 0, MAX_SECONDS);
    static final Setting TEST_TO = Setting.time("test_to", 0, MAX_SECONDS);

    /** What a run is scored on. */
    static final List<Setting> TESTED = List.of(RECORD, TEST_FROM, TEST_TO);

    static final Setting CHANNEL = Setting.text("channel");
    static final Setting LABELS = Setting.text("labels");
    static final Setting ANNOTATOR = Setting.text("annotator");
    static final Setting RATE = Setting.number("rate", 1e-6, 1e9);
    static final Setting TIME_UNIT = Setting.time("time_unit", 1e-9, 1e6);
    static final Setting ENCODING = Setting.text("encoding");

    /** How any record is read. */
    static final List<Setting> READING = List.of(CHANNEL, LABELS, ANNOTATOR, RATE, TIME_UNIT, ENCODING);

    private static final Pattern SYNTHETIC = Pattern.compile("synthetic-(\\d{1,18})");
    private static final int SYNTHETIC_SECONDS = 1800;

    /** The stretch that the run is scored on. */
    Excerpt tested(double defaultFromSeconds, List<String> preferredChannels) {
        LabelledSignal record = settings.blaming(RECORD, () -> open(settings.text(RECORD), preferredChannels));
        Setting limit =
                Stream.of(TEST_FROM, TEST_TO).filter(settings::has).findFirst().orElse(RECORD);
        return settings.blaming(
                limit,
                () -> Excerpt.of(record)
                        .between(
                                settings.number(TEST_FROM, defaultFromSeconds),
                                settings.number(TEST_TO, Double.POSITIVE_INFINITY)));
    }

    /** Opens a record on the channel that the settings name, else on one of those preferred, else on its default. */
    LabelledSignal open(String name, List<String> preferredChannels) {
        Matcher synthetic = SYNTHETIC.matcher(name);
        if (synthetic.matches()) {
            return inputs.shared(
                    List.of("synthetic", name),
                    () -> SyntheticEcg.seeded(Long.parseLong(synthetic.group(1)))
                            .withDurationSeconds(SYNTHETIC_SECONDS)
                            .withVentricularBeats(0.15)
                            .withAtrialBeats(0.05)
                            .generate());
        }
        boolean hasLabelFile = settings.has(LABELS) && name.equals(settings.text(RECORD));
        if (hasLabelFile && settings.varied().contains(RECORD)) {
            throw settings.wrong(
                    LABELS,
                    "one label file cannot fit several records; keep each beside its record, as NAME.labels.csv");
        }
        Object reading = settings.identityOf(READING::contains);
        return inputs.shared(List.of("record", name, hasLabelFile, reading, preferredChannels), () -> {
            RecordSettings how = hasLabelFile ? reading().withLabels(inputs.file(settings.text(LABELS))) : reading();
            RecordFile record = Records.open(inputs.locate(name), how);
            inputs.note(name, record.files());
            return new LabelledSignal(record.name(), channel(record, preferredChannels), record.annotations());
        });
    }

    private Signal channel(RecordFile record, List<String> preferred) {
        if (settings.has(CHANNEL) || preferred.isEmpty() || record.channels().size() == 1) {
            return record.signal();
        }
        Optional<Signal> known = Stream.concat(Stream.of(record.signal()), record.channels().stream())
                .filter(channel -> preferred.stream().anyMatch(channel.name()::equalsIgnoreCase))
                .findFirst();
        if (known.isEmpty()) {
            inputs.warn(record.name() + " has no channel " + String.join(" or ", preferred)
                    + ", which the model is trained on; using "
                    + record.signal().name() + ". Choose with 'channel'");
        }
        return known.orElse(record.signal());
    }

    private RecordSettings reading() {
        RecordSettings how = RecordSettings.defaults().withWarnings(inputs::warn);
        how = settings.has(CHANNEL) ? how.withChannel(settings.text(CHANNEL)) : how;
        how = settings.has(ANNOTATOR) ? how.withAnnotator(settings.text(ANNOTATOR)) : how;
        how = settings.has(RATE) ? how.withRateHz(settings.get(RATE).number()) : how;
        how = settings.has(TIME_UNIT)
                ? how.withTimeUnitSeconds(settings.get(TIME_UNIT).number())
                : how;
        return settings.has(ENCODING) ? how.withCodePage(codePage()) : how;
    }

    private Charset codePage() {
        try {
            return Charset.forName(settings.text(ENCODING));
        } catch (IllegalArgumentException e) {
            throw settings.get(ENCODING).source().wrong("a code page such as windows-1251 or GBK");
        }
    }
}
