package dev.spiketwin.format.internal.edf;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.format.internal.ChannelNames;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.TimeOrigin;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header: 256 bytes of fixed-width text, and as many again for each signal. Data records follow it. */
final class EdfHeader {
    private static final int BLOCK_BYTES = 256;
    private static final int MAX_RECORD_BYTES = 32 << 20;
    private static final int MAX_ANNOTATION_BYTES = 2 << 20;
    private static final Pattern THREE_PAIRS = Pattern.compile("(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)");

    /** Where a field of the first block starts, and how wide it is. */
    private record Field(int offset, int width, String name) {}

    private static final Field VERSION = new Field(0, 8, "the version");
    private static final Field START_DATE = new Field(168, 8, "the start date");
    private static final Field START_TIME = new Field(176, 8, "the start time");
    private static final Field HEADER_BYTES = new Field(184, 8, "the header's size");
    private static final Field VARIANT = new Field(192, 44, "the variant");
    private static final Field RECORDS = new Field(236, 8, "the number of data records");
    private static final Field RECORD_SECONDS = new Field(244, 8, "the duration of a data record");
    private static final Field SIGNALS = new Field(252, 4, "the number of signals");

    // Each of these is stored for every signal before the next begins.
    private static final Field LABEL = new Field(0, 16, "the label");
    private static final Field UNIT = new Field(96, 8, "the unit");
    private static final Field PHYSICAL_MIN = new Field(104, 8, "the physical minimum");
    private static final Field PHYSICAL_MAX = new Field(112, 8, "the physical maximum");
    private static final Field DIGITAL_MIN = new Field(120, 8, "the digital minimum");
    private static final Field DIGITAL_MAX = new Field(128, 8, "the digital maximum");
    private static final Field SAMPLES = new Field(216, 8, "the number of samples in a data record");

    /**
     * One signal. A physical value is {@code (digital - baseline) / gain}.
     *
     * @param offsetBytes where its samples start in a data record
     */
    record Channel(String name, String unit, int offsetBytes, int samples, double gain, double baseline) {}

    final List<Channel> signals = new ArrayList<>();
    final List<Channel> annotationSignals = new ArrayList<>();
    final int sampleBytes;
    final BigDecimal recordSeconds;
    final long records;

    private final BinaryFile file;
    private final int signalCount;
    private ByteBuffer bytes;
    private int recordBytes;

    EdfHeader(BinaryFile file, Consumer<String> warnings) {
        this.file = file;
        bytes = file.read(0, BLOCK_BYTES, "the header");
        sampleBytes = text(VERSION).endsWith("BIOSEMI") ? 3 : 2;
        if (sampleBytes == 2 && !text(VERSION).equals("0")) {
            throw bad(VERSION, "'0', with which an EDF file starts");
        }
        signalCount = whole(SIGNALS, 1, StoredSignal.MAX_CHANNELS);
        whole(HEADER_BYTES, headerBytes(), headerBytes());
        bytes = file.read(0, headerBytes(), "the header");
        for (int i = 0; i < signalCount; i++) {
            addSignal(i, warnings);
        }
        recordSeconds = decimal(RECORD_SECONDS);
        if (!signals.stream().allMatch(signal -> recordSeconds.signum() > 0 && StoredSignal.isRate(rateHz(signal)))) {
            throw bad(RECORD_SECONDS, "seconds above 0 that give a rate of 1e-6 to 1e9 Hz");
        }
        records = countRecords(warnings);
    }

    /** Such as "EDF" or "BDF+". */
    String format() {
        return (sampleBytes == 3 ? "BDF" : "EDF") + (text(VARIANT).matches("[EB]DF\\+[CD].*") ? "+" : "");
    }

    boolean isInterrupted() {
        return text(VARIANT).matches("[EB]DF\\+D.*");
    }

    double rateHz(Channel signal) {
        return BigDecimal.valueOf(signal.samples())
                .divide(recordSeconds, MathContext.DECIMAL128)
                .doubleValue();
    }

    long offsetOf(long record, Channel signal) {
        return headerBytes() + record * recordBytes + signal.offsetBytes();
    }

    /** Anonymisers blank the start, so an odd one is no error. */
    TimeOrigin origin(double firstRecordSeconds) {
        Matcher time = THREE_PAIRS.matcher(text(START_TIME));
        if (!time.matches()) {
            return TimeOrigin.ZERO;
        }
        return new TimeOrigin(
                0, 3600.0 * pair(time, 1) + 60.0 * pair(time, 2) + pair(time, 3) + firstRecordSeconds, epochDay());
    }

    private double epochDay() {
        Matcher date = THREE_PAIRS.matcher(text(START_DATE));
        try {
            // Two-digit years run from 1985 to 2084.
            return date.matches()
                    ? (double) LocalDate.of(1985 + (pair(date, 3) + 15) % 100, pair(date, 2), pair(date, 1))
                            .toEpochDay()
                    : Double.NaN;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private void addSignal(int index, Consumer<String> warnings) {
        String label = text(of(LABEL, index));
        int samples = whole(of(SAMPLES, index), 1, (MAX_RECORD_BYTES - recordBytes) / sampleBytes);
        if (label.matches("[EB]DF Annotations")) {
            whole(of(SAMPLES, index), 1, MAX_ANNOTATION_BYTES / sampleBytes);
            annotationSignals.add(new Channel(label, "", recordBytes, samples, 1, 0));
        } else {
            signals.add(scaled(index, label.isEmpty() ? ChannelNames.unnamed(index) : label, samples, warnings));
        }
        recordBytes += samples * sampleBytes;
    }

    /** Decimal arithmetic keeps round gains round, so that a record converted from WFDB gives the same doubles. */
    private Channel scaled(int index, String name, int samples, Consumer<String> warnings) {
        BigDecimal physicalMin = decimal(of(PHYSICAL_MIN, index));
        BigDecimal physicalSpan = decimal(of(PHYSICAL_MAX, index)).subtract(physicalMin);
        BigDecimal digitalMin = decimal(of(DIGITAL_MIN, index));
        BigDecimal digitalSpan = decimal(of(DIGITAL_MAX, index)).subtract(digitalMin);
        if (physicalSpan.signum() == 0 || digitalSpan.signum() == 0) {
            warnings.accept(Texts.quote(name) + " has an empty range, so its values are left as stored");
            return new Channel(name, "", recordBytes, samples, 1, 0);
        }
        BigDecimal gain = digitalSpan.divide(physicalSpan, MathContext.DECIMAL128);
        double baseline = digitalMin.subtract(physicalMin.multiply(gain)).doubleValue();
        return new Channel(name, text(of(UNIT, index)), recordBytes, samples, gain.doubleValue(), baseline);
    }

    private long countRecords(Consumer<String> warnings) {
        int stated = whole(RECORDS, -1, Integer.MAX_VALUE);
        long stored = (file.size() - headerBytes()) / recordBytes;
        if (stored < stated) {
            throw file.error(
                    file.size(), "the file is truncated: it holds " + stored + " data records, but says " + stated);
        }
        // A recorder writes -1 until it closes the file.
        long count = stated < 0 ? stored : stated;
        long spareBytes = file.size() - headerBytes() - count * recordBytes;
        if (spareBytes > 0) {
            warnings.accept(spareBytes + " bytes after the last of its " + count + " data records are left out");
        }
        return count;
    }

    private int headerBytes() {
        return BLOCK_BYTES * (1 + signalCount);
    }

    private Field of(Field field, int signal) {
        return new Field(
                BLOCK_BYTES + field.offset() * signalCount + field.width() * signal,
                field.width(),
                field.name() + " of signal " + signal);
    }

    private String text(Field field) {
        return Encodings.decode(bytes, field.offset(), field.width())
                .replace('\0', ' ')
                .strip();
    }

    private BigDecimal decimal(Field field) {
        String text = text(field).replace(',', '.');
        if (!text.matches("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?0?\\d\\d?)?")) {
            throw bad(field, "a number");
        }
        return new BigDecimal(text);
    }

    private int whole(Field field, int min, int max) {
        double value = decimal(field).doubleValue();
        if (value < min || value > max || value != Math.rint(value)) {
            throw bad(field, min == max ? Integer.toString(min) : "a whole number, " + min + " to " + max);
        }
        return (int) value;
    }

    private InputException bad(Field field, String expected) {
        return file.error(field.offset(), field.name() + " is " + Texts.quote(text(field)) + "; expected " + expected);
    }

    private static int pair(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }
}
