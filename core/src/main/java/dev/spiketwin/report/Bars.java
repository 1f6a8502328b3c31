package dev.spiketwin.report;

import dev.spiketwin.internal.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Draws bars, boxes and histograms. */
final class Bars {
    private Bars() {}

    /** The place of one of several series within each category, whose centres are at 0, 1, 2 and so on. */
    record Slot(int index, int count) {
        double halfWidth() {
            return 0.46 * pitch();
        }

        double centre(int category) {
            return category + (index - (count - 1) / 2.0) * pitch();
        }

        double[] centres(int categories) {
            return IntStream.range(0, categories).mapToDouble(this::centre).toArray();
        }

        private double pitch() {
            return Math.min(0.6, 0.8 / count);
        }
    }

    static void bars(Canvas canvas, Slot slot, double[] values) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            double centre = slot.centre(i);
            if (canvas.canPlace(centre, values[i])) {
                path.append(canvas.rectangle(centre - slot.halfWidth(), 0, centre + slot.halfWidth(), values[i]));
            }
        }
        canvas.fill(path, 0.75);
        canvas.stroke(path, 1);
    }

    /** Tukey's boxes: quartiles, whiskers to the last value within 1.5 times their distance, and dots beyond. */
    static void boxes(Canvas canvas, Slot slot, List<double[]> groups) {
        for (int i = 0; i < groups.size(); i++) {
            double[] sorted = Arrays.stream(groups.get(i))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            if (sorted.length > 0) {
                box(canvas, slot.centre(i), 0.8 * slot.halfWidth(), sorted);
            }
        }
    }

    /** The last bin includes its upper edge. Values outside the edges are not counted. */
    static double[] counts(double[] values, double from, double to, int bins) {
        double[] counts = new double[bins];
        for (double value : values) {
            if (value >= from && value <= to) {
                counts[Math.min(bins - 1, (int) ((value - from) * bins / (to - from)))]++;
            }
        }
        return counts;
    }

    static void histogram(Canvas canvas, double from, double to, double[] counts) {
        StringBuilder outline = new StringBuilder("M" + canvas.x(from) + " " + canvas.y(0));
        for (int bin = 0; bin < counts.length; bin++) {
            outline.append(
                    "V" + canvas.y(counts[bin]) + "H" + canvas.x(from + (to - from) * (bin + 1) / counts.length));
        }
        outline.append("V" + canvas.y(0));
        canvas.fill(outline, 0.35);
        canvas.stroke(outline, 1.4);
    }

    private static void box(Canvas canvas, double centre, double halfWidth, double[] sorted) {
        double lower = Quantiles.ofSorted(sorted, 0.25);
        double upper = Quantiles.ofSorted(sorted, 0.75);
        double reach = 1.5 * (upper - lower);
        double[] near = Arrays.stream(sorted)
                .filter(value -> value >= lower - reach && value <= upper + reach)
                .toArray();
        double[] far = Arrays.stream(sorted)
                .filter(value -> value < lower - reach || value > upper + reach)
                .toArray();
        String box = canvas.rectangle(centre - halfWidth, lower, centre + halfWidth, upper);
        String whiskers = "M" + canvas.x(centre) + " " + canvas.y(near[0]) + "V" + canvas.y(lower) + "M"
                + canvas.x(centre) + " " + canvas.y(upper) + "V" + canvas.y(near[near.length - 1]);
        canvas.fill(box, 0.25);
        canvas.stroke(box + whiskers, 1.3);
        canvas.stroke(
                "M" + canvas.x(centre - halfWidth) + " " + canvas.y(Quantiles.ofSorted(sorted, 0.5)) + "H"
                        + canvas.x(centre + halfWidth),
                2.6,
                "butt");
        Points.scatter(canvas, Arrays.stream(far).map(unused -> centre).toArray(), far);
    }
}
