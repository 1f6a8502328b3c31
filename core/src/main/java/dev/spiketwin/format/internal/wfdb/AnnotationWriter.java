package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.Annotation;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes an annotation file in the MIT format. */
public final class AnnotationWriter {
    private static final int MAX_NOTE_BYTES = 255;
    private static final double MAX_SAMPLE = 0x1p40;

    /** From the top, where the codes for users' own labels are. */
    private static final int[] FREE_CODES = IntStream.iterate(
                    AnnotationCodes.MAX_LABEL, code -> code > 0, code -> code - 1)
            .filter(code -> !AnnotationCodes.isStandard(code))
            .toArray();

    private final OutputStream out;
    private final Map<String, Integer> codes = new HashMap<>();
    private long previousSample;

    /** Whether the extension is that of a common WFDB annotator. Any other name can be one too. */
    public static boolean isNamedForIt(Path file) {
        return Texts.extension(file).matches("atr|ann|ari|ecg|man|pwave|[a-z]?qrs[a-z]?");
    }

    private AnnotationWriter(OutputStream out) {
        this.out = out;
        IntStream.rangeClosed(1, AnnotationCodes.MAX_LABEL)
                .filter(AnnotationCodes::isStandard)
                .forEach(code -> codes.put(AnnotationCodes.symbol(code), code));
        codes.put(AnnotationCodes.OTHER, AnnotationCodes.NORMAL);
    }

    /** The annotations are in time order. */
    public static void write(OutputStream out, List<Annotation> annotations, double rateHz) throws IOException {
        AnnotationWriter writer = new AnnotationWriter(out);
        writer.note(AnnotationCodes.TIME_RESOLUTION
                + BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString());
        writer.define(annotations.stream().map(Annotation::label).distinct().toList());
        // An annotation of code 0 at sample 0 ends the notes. It takes a step back, or it would be the end mark.
        writer.skip(-1);
        writer.word(0, 1);
        for (Annotation annotation : annotations) {
            double sample = Math.floor(annotation.timeSeconds() * rateHz + 0.5);
            if (!(sample >= 0 && sample <= MAX_SAMPLE)) {
                throw new InputException("an annotation is at " + annotation.timeSeconds()
                        + " s; a WFDB file holds only those from the record's start to sample 2^40");
            }
            writer.annotation((long) sample, annotation.label());
        }
        writer.word(0, 0);
    }

    private void define(List<String> labels) throws IOException {
        List<String> own =
                labels.stream().filter(label -> !codes.containsKey(label)).toList();
        if (own.isEmpty()) {
            return;
        }
        if (own.size() > FREE_CODES.length) {
            throw new InputException(own.size() + " labels are not WFDB symbols, and a WFDB file has room for "
                    + FREE_CODES.length + "; write CSV instead");
        }
        note(AnnotationCodes.DEFINITIONS);
        for (int i = 0; i < own.size(); i++) {
            String label = own.get(i);
            String definition = FREE_CODES[i] + " " + label.replaceAll("\\s", "_") + " " + label;
            if (label.isBlank() || definition.getBytes(StandardCharsets.UTF_8).length > MAX_NOTE_BYTES) {
                throw new InputException(
                        "the label " + Texts.quote(label) + " is empty or too long for a WFDB file; write CSV instead");
            }
            note(definition);
            codes.put(label, FREE_CODES[i]);
        }
        note(AnnotationCodes.END_OF_DEFINITIONS);
    }

    private void annotation(long sample, String label) throws IOException {
        long interval = sample - previousSample;
        previousSample = sample;
        while (interval > AnnotationCodes.MAX_VALUE) {
            int step = (int) Math.min(interval, Integer.MAX_VALUE);
            skip(step);
            interval -= step;
        }
        word(codes.getOrDefault(label, 0), (int) interval);
        if (label.equals(AnnotationCodes.OTHER)) {
            aux(label);
        }
    }

    private void note(String text) throws IOException {
        word(AnnotationCodes.NOTE, 0);
        aux(text);
    }

    private void aux(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        word(AnnotationCodes.AUX, bytes.length);
        out.write(bytes);
        out.write(new byte[bytes.length % 2]);
    }

    private void skip(int interval) throws IOException {
        word(AnnotationCodes.SKIP, 0);
        sixteenBits(interval >> 16);
        sixteenBits(interval);
    }

    private void word(int code, int value) throws IOException {
        sixteenBits(code << AnnotationCodes.VALUE_BITS | value);
    }

    private void sixteenBits(int value) throws IOException {
        out.write(value);
        out.write(value >> 8);
    }
}
