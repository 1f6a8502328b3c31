package dev.spiketwin.testing;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lays out an EDF file field by field, as its specification lists them. */
public final class EdfBuilder {
    private static final int[] SIGNAL_FIELD_WIDTHS = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
    private static final int ANNOTATION_SAMPLES = 60;

    private final List<String[]> signals = new ArrayList<>();
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();
    private final String variant;
    private final int sampleBytes;

    /** The variant is "", "EDF+C", "EDF+D" or "24BIT". */
    public EdfBuilder(String variant) {
        this.variant = variant;
        sampleBytes = variant.equals("24BIT") ? 3 : 2;
    }

    /** The ranges are "physicalMin physicalMax digitalMin digitalMax". */
    public EdfBuilder signal(String label, String unit, String ranges, int samplesPerRecord) {
        String[] range = ranges.split(" ", -1);
        signals.add(
                new String[] {label, "", unit, range[0], range[1], range[2], range[3], "", "" + samplesPerRecord, ""});
        return this;
    }

    public EdfBuilder annotationSignal() {
        return signal("EDF Annotations", "", "-1 1 -32768 32767", ANNOTATION_SAMPLES);
    }

    public EdfBuilder samples(int... digital) {
        for (int value : digital) {
            for (int i = 0; i < sampleBytes; i++) {
                data.write(value >> (8 * i));
            }
        }
        return this;
    }

    /** In the text, '|' stands for byte 20, '~' for byte 21 and '$' for byte 0. */
    public EdfBuilder annotations(String lists) {
        byte[] bytes =
                lists.replace('|', '\24').replace('~', '\25').replace('$', '\0').getBytes(StandardCharsets.UTF_8);
        data.writeBytes(bytes);
        data.writeBytes(new byte[ANNOTATION_SAMPLES * sampleBytes - bytes.length]);
        return this;
    }

    public byte[] build(int records, String recordSeconds) {
        StringBuilder header = new StringBuilder(String.format(
                Locale.ROOT,
                "%-8s%-80s%-80s%s%s%-8d%-44s%-8d%-8s%-4d",
                sampleBytes == 3 ? "\u00FFBIOSEMI" : "0",
                "X X X X",
                "Startdate X X X X",
                "01.03.24",
                "23.59.58",
                256 * (1 + signals.size()),
                variant,
                records,
                recordSeconds,
                signals.size()));
        for (int field = 0; field < SIGNAL_FIELD_WIDTHS.length; field++) {
            for (String[] signal : signals) {
                header.append(signal[field]).append(" ".repeat(SIGNAL_FIELD_WIDTHS[field] - signal[field].length()));
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(header.toString().getBytes(StandardCharsets.ISO_8859_1));
        file.writeBytes(data.toByteArray());
        return file.toByteArray();
    }
}
