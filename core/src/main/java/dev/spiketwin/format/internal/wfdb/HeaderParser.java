package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.ChannelNames;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.TimeOrigin;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a header file (header(5)). */
final class HeaderParser {
    private static final long MAX_BYTES = 16 << 20;
    private static final int SIGNAL_FIELDS = 9;
    private static final int MAX_SEGMENTS = 100_000;
    private static final int MAX_SAMPLES_PER_FRAME = 1 << 16;
    private static final long MAX_FRAMES = 1L << 40;
    private static final String DEFAULT_RATE_HZ = "250";
    private static final double DEFAULT_GAIN = 200;
    private static final Pattern SPACE = Pattern.compile("\\h+");
    private static final Pattern FORMAT = Pattern.compile("(\\d+)(?:[xX](\\d+))?(?::(\\d+))?(?:\\+(\\d+))?");
    private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\(([^)]*)\\))?(?:/(.*))?");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d\\d?):)?(\\d\\d?):(\\d\\d?(?:\\.\\d+)?)");
    private static final Pattern DATE = Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d{4})");

    private final TextLines lines;

    private HeaderParser(TextLines lines) {
        this.lines = lines;
    }

    static Header parse(Path file) {
        try (TextLines lines = TextLines.open(file, MAX_BYTES)) {
            return new HeaderParser(lines).header();
        }
    }

    private Header header() {
        String[] record = nextFields("a record line, such as '100 2 360 650000'", 7);
        int slash = record[0].indexOf('/');
        long segmentCount =
                slash < 0 ? 0 : whole("the number of segments", record[0].substring(slash + 1), 1, MAX_SEGMENTS);
        long signalCount = whole("the number of signals", field(record, 1, ""), 0, StoredSignal.MAX_CHANNELS);
        double rateHz =
                decimal("the sampling rate", field(record, 2, DEFAULT_RATE_HZ).split("/", -1)[0]);
        if (!StoredSignal.isRate(rateHz)) {
            throw lines.error("the sampling rate is " + rateHz + " Hz; expected 1e-6 to 1e9");
        }
        long frames = whole("the number of samples", field(record, 3, "0"), 0, MAX_FRAMES);
        return new Header(
                lines.file(),
                rateHz,
                frames,
                origin(field(record, 4, ""), field(record, 5, "")),
                signals(segmentCount == 0 ? signalCount : 0),
                segments(segmentCount));
    }

    private List<Header.Segment> segments(long count) {
        List<Header.Segment> segments = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String[] fields = nextFields("segment " + (i + 1) + " of " + count, 3);
            segments.add(
                    new Header.Segment(fields[0], whole("the segment's length", field(fields, 1, ""), 0, MAX_FRAMES)));
        }
        return segments;
    }

    /** A line cut short would still parse, and a count too low would shuffle the frames, so both are looked for. */
    private List<SignalSpec> signals(long count) {
        List<SignalSpec> signals = new ArrayList<>();
        String[] previous = {};
        for (int i = 0; i < count; i++) {
            String[] fields = nextFields("signal " + (i + 1) + " of " + count, SIGNAL_FIELDS);
            if (!lines.lineEnded() && fields.length < previous.length) {
                throw lines.error("the line stops after " + fields.length + " fields; the header is truncated");
            }
            signals.add(signal(fields, i));
            previous = fields;
        }
        if (count > 0 && SPACE.split(nextLine(), 2)[0].equals(previous[0])) {
            throw lines.error("this describes one more signal than the " + count + " that the record line gives");
        }
        return signals;
    }

    private SignalSpec signal(String[] fields, int index) {
        Matcher format = match(FORMAT, "the format", field(fields, 1, ""), "212 or 16x2:3+24");
        Matcher scale = match(GAIN, "the gain", field(fields, 2, "0"), "200 or 200(1024)/mV");
        double gain = decimal("the gain", scale.group(1));
        if (gain != 0 && !(Math.abs(gain) > 1e-30 && Math.abs(gain) < 1e30)) {
            throw lines.error("the gain is " + gain + "; expected a size between 1e-30 and 1e30");
        }
        whole("the resolution", field(fields, 3, "0"), 0, 64);
        String zero = Integer.toString(integer("the ADC zero", field(fields, 4, "0")));
        whole("the block size", field(fields, 7, "0"), Integer.MIN_VALUE, Integer.MAX_VALUE);
        return new SignalSpec(
                fields[0],
                sampleFormat(format.group(1)),
                (int) whole("the samples per frame", or(format.group(2), "1"), 1, MAX_SAMPLES_PER_FRAME),
                whole("the skew", or(format.group(3), "0"), 0, MAX_FRAMES),
                whole("the byte offset", or(format.group(4), "0"), 0, MAX_FRAMES),
                gain == 0 ? DEFAULT_GAIN : gain,
                whole("the baseline", or(scale.group(2), zero), -MAX_FRAMES, MAX_FRAMES),
                or(scale.group(3), "mV"),
                integer("the initial value", field(fields, 5, zero)),
                fields.length > 6 ? OptionalInt.of(integer("the checksum", fields[6]) & 0xFFFF) : OptionalInt.empty(),
                field(fields, 8, ChannelNames.unnamed(index)));
    }

    private SampleFormat sampleFormat(String text) {
        long code = whole("the format", text, 0, 999);
        String kind = code == 508 || code == 516 || code == 524 ? " (FLAC)" : "";
        return SampleFormat.of(code)
                .orElseThrow(() -> lines.error(
                        "the format is " + code + kind + "; expected 8, 16, 24, 32, 61, 80, 160, 212, 310 or 311"));
    }

    /** The start only places labels that are given as times of day, so an odd one does not stop the reading. */
    private static TimeOrigin origin(String clockText, String dateText) {
        Matcher clock = CLOCK.matcher(clockText);
        if (!clock.matches()) {
            return TimeOrigin.ZERO;
        }
        double clockSeconds = 3600.0 * Integer.parseInt(or(clock.group(1), "0"))
                + 60.0 * Integer.parseInt(clock.group(2))
                + Double.parseDouble(clock.group(3));
        return new TimeOrigin(0, clockSeconds, epochDay(DATE.matcher(dateText)));
    }

    private static double epochDay(Matcher date) {
        try {
            return date.matches()
                    ? (double) LocalDate.of(
                                    Integer.parseInt(date.group(3)),
                                    Integer.parseInt(date.group(2)),
                                    Integer.parseInt(date.group(1)))
                            .toEpochDay()
                    : Double.NaN;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private String[] nextFields(String expected, int maxFields) {
        String line = nextLine();
        if (line.isEmpty()) {
            throw InputException.in(lines.file(), "the header is empty or truncated; expected " + expected);
        }
        return SPACE.split(line, maxFields);
    }

    /** The next line that is neither blank nor a comment; empty at the end. */
    private String nextLine() {
        for (String line = lines.next(); line != null; line = lines.next()) {
            String text = line.replace('\u00A0', ' ').strip();
            if (!text.isEmpty() && !text.startsWith("#")) {
                return text;
            }
        }
        return "";
    }

    private Matcher match(Pattern pattern, String what, String text, String example) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.matches()) {
            throw lines.error(what + " is " + Texts.quote(text) + "; expected a form such as " + example);
        }
        return matcher;
    }

    private double decimal(String what, String text) {
        return Double.parseDouble(match(DECIMAL, what, text, "360 or 0.5").group());
    }

    private int integer(String what, String text) {
        return (int) whole(what, text, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private long whole(String what, String text, long min, long max) {
        if (!text.matches("[-+]?\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
            throw lines.error(what + " is " + Texts.quote(text) + "; expected a whole number, " + min + " to " + max);
        }
        return Long.parseLong(text);
    }

    private static String field(String[] fields, int index, String absent) {
        return index < fields.length ? fields[index] : absent;
    }

    private static String or(@Nullable String text, String absent) {
        return text == null ? absent : text;
    }
}
