package dev.spiketwin.report;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.List;

/** An axis as the user asked for it, and the extent of the data on it. */
final class Axis {
    private static final double MARGIN = 0.04;

    private String label = "";
    private boolean logarithmic;
    private List<String> categories = List.of();
    private double fixedFrom = Double.NaN;
    private double fixedTo = Double.NaN;
    private double min = Double.POSITIVE_INFINITY;
    private double minPositive = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private final List<Double> edges = new ArrayList<>();

    String label() {
        return label;
    }

    void label(String text) {
        label = text;
    }

    List<String> categories() {
        return categories;
    }

    void categories(List<String> names) {
        categories = List.copyOf(names);
    }

    void useLogarithm() {
        logarithmic = true;
    }

    void fix(double from, double to) {
        if (Require.finite("an axis's start", from) >= Require.finite("an axis's end", to)) {
            throw new InputException("an axis runs from " + from + " to " + to + "; expected the lower limit first");
        }
        fixedFrom = from;
        fixedTo = to;
    }

    /** Makes room for the values that are finite. */
    void cover(double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                min = Math.min(min, value);
                max = Math.max(max, value);
                minPositive = value > 0 ? Math.min(minPositive, value) : minPositive;
            }
        }
    }

    /** Makes room for a value that needs no margin beyond it, such as the foot of a bar. */
    void coverEdge(double value) {
        cover(value);
        edges.add(value);
    }

    Scale scale() {
        if (!categories.isEmpty()) {
            return new Scale(-0.5, categories.size() - 0.5, false);
        }
        if (!Double.isNaN(fixedFrom)) {
            if (logarithmic) {
                Require.positive("the start of a logarithmic axis", fixedFrom);
            }
            return new Scale(fixedFrom, fixedTo, logarithmic);
        }
        return logarithmic ? logarithmicScale() : linearScale();
    }

    private Scale linearScale() {
        if (min > max) {
            return new Scale(0, 1, false);
        }
        if (max - min <= 1e-12 * Math.abs(max)) {
            double half = max == 0 ? 1 : Math.abs(max) / 10;
            return new Scale(min - half, max + half, false);
        }
        double margin = MARGIN * (max - min);
        return new Scale(edges.contains(min) ? min : min - margin, edges.contains(max) ? max : max + margin, false);
    }

    private Scale logarithmicScale() {
        if (minPositive > max) {
            return new Scale(1, 10, true);
        }
        double margin = max / minPositive < 1.001 ? 2 : StrictMath.pow(max / minPositive, MARGIN);
        // Bars rise from zero, which is off this scale, so the shortest needs room to show.
        return new Scale(minPositive / (edges.contains(0.0) ? 1.8 : margin), max * margin, true);
    }
}
