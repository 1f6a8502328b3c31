package dev.spiketwin.format.internal.edf;

import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.LabelPool;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.Annotation;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time-stamped annotation lists of EDF+ (section 2.2.2): an onset, perhaps byte 21 and a duration, then texts that
 * each follow byte 20, then bytes 20 and 0. The first list of a data record gives that record's start.
 */
final class AnnotationLists {
    private static final Pattern STAMP =
            Pattern.compile("([-+]\\d{1,12}(?:\\.\\d{0,30})?)(?:\\x15[\\d.]*)?\\x14(.*)", Pattern.DOTALL);

    private static final Pattern TEXT_END = Pattern.compile("\\x14");

    private final BinaryFile file;
    private final EdfHeader header;

    private record TimedTexts(BigDecimal onsetSeconds, List<String> texts) {}

    AnnotationLists(BinaryFile file, EdfHeader header) {
        this.file = file;
        this.header = header;
    }

    /** In seconds from the header's start time. */
    BigDecimal startOf(long record) {
        EdfHeader.Channel signal = header.annotationSignals.get(0);
        List<TimedTexts> lists = read(record, signal, 1);
        if (lists.isEmpty()) {
            throw file.error(header.offsetOf(record, signal), "data record " + record + " does not give its start");
        }
        return lists.get(0).onsetSeconds();
    }

    /** Every annotation, timed from the first sample. */
    List<Annotation> annotations(Path path) {
        List<Annotation> annotations = new ArrayList<>();
        LabelPool pool = new LabelPool(path);
        BigDecimal start = header.records == 0 || header.signals.isEmpty() ? BigDecimal.ZERO : startOf(0);
        for (long record = 0; record < header.records; record++) {
            for (EdfHeader.Channel signal : header.annotationSignals) {
                for (TimedTexts list : read(record, signal, Integer.MAX_VALUE)) {
                    for (String text : list.texts()) {

                        annotations.add(new Annotation(
                                list.onsetSeconds().subtract(start).doubleValue(), pool.add(text)));
                    }
                }
            }
        }
        return annotations;
    }

    private List<TimedTexts> read(long record, EdfHeader.Channel signal, int maxLists) {
        long offset = header.offsetOf(record, signal);
        ByteBuffer bytes = file.read(offset, signal.samples() * header.sampleBytes, "the annotations");
        List<TimedTexts> lists = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= bytes.limit() && lists.size() < maxLists; end++) {
            if (end == bytes.limit() || bytes.get(end) == 0) {
                if (end > start) {
                    lists.add(parse(Encodings.decode(bytes, start, end - start), offset + start));
                }
                start = end + 1;
            }
        }
        return lists;
    }

    private TimedTexts parse(String text, long offset) {
        Matcher list = STAMP.matcher(text);
        if (!list.matches()) {
            throw file.error(offset, "an annotation is " + Texts.quote(text) + "; expected an onset, such as +1.5");
        }
        return new TimedTexts(
                new BigDecimal(list.group(1)),
                TEXT_END.splitAsStream(list.group(2))
                        .map(String::strip)
                        .filter(label -> !label.isEmpty())
                        .toList());
    }
}
