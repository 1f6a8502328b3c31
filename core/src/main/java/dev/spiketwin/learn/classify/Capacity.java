package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.device.spikey.Spikey;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How many receptors and classes fit on one block of the chip. Every class needs a glomerulus that can stand for it. */
final class Capacity {
    private static final int PUBLISHED_RECEPTORS = 10;
    private static final int CLASSES_SHOWN = 8;
    private static final int LABEL_CHARS_SHOWN = 30;

    private Capacity() {}

    /** The published ten, or as many as the classes leave room for. */
    static int usualReceptors(Examples examples) {
        int classes = examples.classes().size();
        return IntStream.rangeClosed(classes, PUBLISHED_RECEPTORS)
                .filter(receptors -> fits(receptors, classes))
                .max()
                .orElse(classes);
    }

    static void require(Examples examples, int receptors) {
        List<String> classes = examples.classes();
        int count = classes.size();
        String subject = "'" + examples.labelName() + "' has " + count + (count == 1 ? " class (" : " classes (")
                + listing(classes) + ")";
        if (count < 2) {
            throw new InputException(subject + "; expected at least 2");
        }
        if (!fits(count, count)) {
            int most = IntStream.range(2, count)
                    .filter(fewer -> fits(fewer, fewer))
                    .max()
                    .orElseThrow();
            throw new InputException(subject + ", which do not fit Spikey: even with one receptor for each, they take "
                    + demand(count, count) + ". At most " + most + " classes fit, so merge some or leave some out");
        }
        if (receptors < count) {
            throw new InputException(
                    subject + " but there are " + receptors + " receptors; expected one or more for each");
        }
        if (!fits(receptors, count)) {
            throw new InputException(receptors + " receptors and " + count + " classes do not fit Spikey: they take "
                    + demand(receptors, count) + ". Use fewer receptors, such as " + usualReceptors(examples));
        }
    }

    private static boolean fits(int receptors, int classes) {
        return neurons(receptors, classes) <= Spikey.NEURONS_PER_BLOCK
                && drivers(receptors, classes) <= Spikey.DRIVERS_PER_BLOCK;
    }

    private static String demand(int receptors, int classes) {
        return neurons(receptors, classes) + " neurons and " + drivers(receptors, classes)
                + " line drivers, and the chip has " + Spikey.NEURONS_PER_BLOCK + " and " + Spikey.DRIVERS_PER_BLOCK;
    }

    private static int neurons(int receptors, int classes) {
        return drivers(receptors, classes) - Layer.RECEPTOR.size(receptors, classes);
    }

    private static int drivers(int receptors, int classes) {
        return Arrays.stream(Layer.values())
                .mapToInt(layer -> layer.size(receptors, classes))
                .sum();
    }

    private static String listing(List<String> classes) {
        List<String> shown = classes.stream()
                .limit(CLASSES_SHOWN)
                .map(name -> name.substring(0, Math.min(name.length(), LABEL_CHARS_SHOWN))
                        .replaceAll("\\p{Cc}", "?"))
                .toList();
        return String.join(", ", shown) + (classes.size() > CLASSES_SHOWN ? ", ..." : "");
    }
}
