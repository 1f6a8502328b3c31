package dev.spiketwin.detect;

import dev.spiketwin.RandomStream;
import dev.spiketwin.detect.EventLabels.Truth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A weighted sample of the training peaks, of bounded size. It is priority sampling (Duffield, Lund and Thorup 2007):
 * important peaks are all kept, the rest are thinned, and weights make up for the thinning.
 */
final class PeakSample {
    /** About 50 MB with the standard taps. */
    private static final int MAX_PEAKS = 20_000;

    /** A peak of the finder, with what the annotations say about it. */
    static final class Peak {
        final float[] features;
        final Truth truth;
        final int block;
        final boolean undisturbed;
        final double height;
        final double emphasis;
        double weight;

        Peak(double[] features, double height, Truth truth, int block, Take take) {
            this.features = compact(features);
            this.height = height;
            this.truth = truth;
            this.block = block;
            undisturbed = take.undisturbed();
            emphasis = take.lesson().emphasis(truth);
            weight = take.weight();
        }
    }

    private record Entry(Peak peak, double importance, double priority, long order) {}

    private final PriorityQueue<Entry> kept = new PriorityQueue<>(Comparator.comparingDouble(Entry::priority));
    private final RandomStream random;
    private double highestDropped;
    private long offered;

    PeakSample(RandomStream random) {
        this.random = random;
    }

    /** Single precision halves the memory of kept rows. */
    static float[] compact(double[] values) {
        float[] compact = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            compact[i] = (float) values[i];
        }
        return compact;
    }

    void add(Peak peak, double importance) {
        kept.add(new Entry(peak, importance, importance / (1 - random.nextDouble()), offered++));
        if (kept.size() > MAX_PEAKS) {
            highestDropped = Math.max(highestDropped, kept.remove().priority());
        }
    }

    /** Hands over the peaks in the order in which they came, each weighted up by its chance of being dropped. */
    List<Peak> drain() {
        List<Entry> entries = new ArrayList<>(kept);
        kept.clear();
        entries.sort(Comparator.comparingLong(Entry::order));
        entries.forEach(entry -> entry.peak().weight *= Math.max(1, highestDropped / entry.importance()));
        return entries.stream().map(Entry::peak).toList();
    }
}
