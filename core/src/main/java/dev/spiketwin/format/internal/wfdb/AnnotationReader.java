package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.LabelPool;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.Annotation;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads an annotation file in the MIT format. */
public final class AnnotationReader {
    private static final int MAX_BYTES = 16 << 20;
    private static final Pattern DEFINITION = Pattern.compile("(\\d\\d?)\\s+(\\S+)\\s*(.*)", Pattern.DOTALL);
    private static final Pattern RESOLUTION =
            Pattern.compile(AnnotationCodes.TIME_RESOLUTION + "(\\d+(?:\\.\\d*)?(?:e[-+]?\\d+)?)\\s*");

    private final Path file;
    private final ByteBuffer bytes;
    private final LabelPool pool;
    private final List<Entry> entries = new ArrayList<>();
    private final String[] symbols = IntStream.rangeClosed(0, AnnotationCodes.MAX_LABEL)
            .mapToObj(AnnotationCodes::symbol)
            .toArray(String[]::new);
    private double statedRateHz = Double.NaN;
    private boolean inDefinitions;
    private long sample;

    // These two carry over from one annotation to the next.
    private int channel;
    private int number;

    /** An annotation with every field that the file stores. */
    record Entry(long sample, String label, int subtype, int channel, int number, String aux) {}

    AnnotationReader(Path file) {
        this.file = file;
        pool = new LabelPool(file);
        try (BinaryFile binary = new BinaryFile(file)) {
            if (binary.size() > MAX_BYTES) {
                throw InputException.in(file, "it has " + binary.size() + " bytes; expected at most " + MAX_BYTES);
            }
            bytes = binary.read(0, (int) binary.size(), "the annotations");
        }
        for (int word = nextWord(); word != 0; word = nextWord()) {
            take(word >> AnnotationCodes.VALUE_BITS, word & AnnotationCodes.MAX_VALUE);
        }
        requireOnlyPadding();
    }

    /** The rate is asked for only if the file does not state its own. */
    public static List<Annotation> read(Path file, DoubleSupplier recordRateHz) {
        AnnotationReader reader = new AnnotationReader(file);
        double rateHz = Double.isNaN(reader.statedRateHz) ? recordRateHz.getAsDouble() : reader.statedRateHz;
        return reader.entries.stream()
                .map(entry -> new Annotation(entry.sample() / rateHz, entry.label()))
                .toList();
    }

    List<Entry> entries() {
        return entries;
    }

    private void take(int code, int value) {
        if (code == AnnotationCodes.SKIP) {
            // A signed 32-bit interval, high word first.
            sample += nextWord() << 16 | nextWord();
        } else if (code == AnnotationCodes.NUMBER || code == AnnotationCodes.CHANNEL) {
            carryOver(code, value);
        } else if (code <= AnnotationCodes.MAX_LABEL) {
            sample += value;
            annotation(code);
        } else {
            throw error(-2, "the code is " + code + "; expected an annotation, 1 to " + AnnotationCodes.MAX_LABEL);
        }
    }

    private void annotation(int code) {
        int subtype = 0;
        String aux = "";
        while (bytes.remaining() >= 2 && nextCode() > AnnotationCodes.SKIP) {
            int modifier = nextCode();
            int value = nextWord() & AnnotationCodes.MAX_VALUE;
            switch (modifier) {
                case AnnotationCodes.SUBTYPE -> subtype = (byte) value;
                case AnnotationCodes.AUX -> aux = text(value);
                default -> carryOver(modifier, value);
            }
        }
        if (code == 0 || (code == AnnotationCodes.NOTE && sample == 0 && describesFile(aux))) {
            return;
        }
        String label = code == AnnotationCodes.NORMAL && aux.equals(AnnotationCodes.OTHER) ? aux : symbols[code];
        entries.add(new Entry(sample, pool.add(label), subtype, channel, number, aux));
    }

    private void carryOver(int modifier, int value) {
        if (modifier == AnnotationCodes.CHANNEL) {
            channel = value & 0xFF;
        } else {
            number = (byte) value;
        }
    }

    private boolean describesFile(String note) {
        Matcher definition = DEFINITION.matcher(note);
        if (note.startsWith(AnnotationCodes.TIME_RESOLUTION)) {
            Matcher resolution = RESOLUTION.matcher(note);
            statedRateHz = resolution.matches() ? Double.parseDouble(resolution.group(1)) : 0;
            if (!StoredSignal.isRate(statedRateHz)) {
                throw error(0, Texts.quote(note) + " does not give a rate");
            }
        } else if (note.equals(AnnotationCodes.DEFINITIONS) || note.equals(AnnotationCodes.END_OF_DEFINITIONS)) {
            inDefinitions = note.equals(AnnotationCodes.DEFINITIONS);
        } else if (inDefinitions && definition.matches() && Integer.parseInt(definition.group(1)) < symbols.length) {
            // A symbol cannot hold spaces, so such a label is spelled out as its description.
            boolean spelledOut = definition.group(3).replaceAll("\\s", "_").equals(definition.group(2));
            symbols[Integer.parseInt(definition.group(1))] = definition.group(spelledOut ? 3 : 2);
        } else {
            return false;
        }
        return true;
    }

    private String text(int length) {
        int start = bytes.position();
        int padded = length + length % 2;
        require(padded);
        bytes.position(start + padded);
        int used = 0;
        while (used < length && bytes.get(start + used) != 0) {
            used++;
        }
        return Encodings.decode(bytes, start, used);
    }

    private int nextCode() {
        return (bytes.getShort(bytes.position()) & 0xFFFF) >> AnnotationCodes.VALUE_BITS;
    }

    private int nextWord() {
        require(2);
        return bytes.getShort() & 0xFFFF;
    }

    private void require(int count) {
        if (bytes.remaining() < count) {
            throw error(bytes.remaining(), "the end mark is missing; the file is truncated, or not WFDB annotations");
        }
    }

    private void requireOnlyPadding() {
        while (bytes.hasRemaining()) {
            if (bytes.get() != 0) {
                throw error(-1, "data follows the end mark; the file is damaged, or not WFDB annotations");
            }
        }
    }

    private InputException error(int relativeOffset, String problem) {
        return InputException.atByte(file, (long) bytes.position() + relativeOffset, problem);
    }
}
