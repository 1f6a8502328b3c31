package dev.spiketwin.report;

import java.util.stream.IntStream;

/** Draws lines, bands and trajectories, thinned so that their size follows the plot's width and not the data's. */
final class Curves {
    /** Canvas units that count as one column: about a pixel of the widest plot. */
    private static final int COLUMN = 4;

    private static final int TRAJECTORY_ARROWS = 8;

    private Curves() {}

    static void line(Canvas canvas, double[] x, double[] y) {
        int[] kept = thin(canvas, x, y);
        StringBuilder path = new StringBuilder();
        boolean penDown = false;
        for (int i : kept) {
            if (i >= 0) {
                String point = canvas.x(x[i]) + " " + canvas.y(y[i]);
                // The empty stroke shows a point that has a gap on both sides.
                path.append(penDown ? "L" + point : "M" + point + "h0");
            }
            penDown = i >= 0;
        }
        canvas.stroke(path, kept.length > 1000 ? 1 : 1.8);
    }

    /** Holds each value until the next x. With one x more than there are values, the last x ends the last step. */
    static void steps(Canvas canvas, double[] x, double[] y) {
        double[] cornerX = new double[2 * y.length];
        double[] cornerY = new double[2 * y.length];
        for (int corner = 0; corner < cornerX.length; corner++) {
            cornerX[corner] = x[Math.min((corner + 1) / 2, x.length - 1)];
            cornerY[corner] = y[corner / 2];
        }
        line(canvas, cornerX, cornerY);
    }

    static void band(Canvas canvas, double[] x, double[] low, double[] high) {
        StringBuilder path = new StringBuilder();
        int start = 0;
        for (int end = 0; end <= x.length; end++) {
            if (end == x.length || !canvas.canPlace(x[end], high[end]) || Double.isNaN(low[end])) {
                appendOutline(path, canvas, x, low, high, start, end);
                start = end + 1;
            }
        }
        canvas.fill(path, 0.2);
    }

    static void trajectory(Canvas canvas, double[] x, double[] y) {
        line(canvas, x, y);
        int stride = Math.max(1, x.length / TRAJECTORY_ARROWS);
        for (int i = x.length - 1; i > 0; i -= stride) {
            canvas.arrow(x[i - 1], y[i - 1], x[i], y[i]);
        }
    }

    /**
     * The indices to draw, with -1 for a gap. Of successive points in one column, the first, lowest, highest and last
     * are kept, which leaves the drawn line unchanged (the M4 rule of Jugel et al. 2014).
     */
    private static int[] thin(Canvas canvas, double[] x, double[] y) {
        IntStream.Builder kept = IntStream.builder();
        int first = 0;
        while (first < x.length) {
            if (!canvas.canPlace(x[first], y[first])) {
                first++;
                continue;
            }
            int column = columnOf(canvas, x[first]);
            int lowest = first;
            int highest = first;
            int last = first;
            int next = first + 1;
            for (; next < x.length && columnOf(canvas, x[next]) == column; next++) {
                if (canvas.canPlace(x[next], y[next])) {
                    lowest = y[next] < y[lowest] ? next : lowest;
                    highest = y[next] > y[highest] ? next : highest;
                    last = next;
                }
            }
            IntStream.of(first, lowest, highest, last).sorted().distinct().forEach(kept);
            if (last + 1 < x.length && !canvas.canPlace(x[last + 1], y[last + 1])) {
                kept.add(-1);
            }
            first = next;
        }
        return kept.build().toArray();
    }

    private static int columnOf(Canvas canvas, double x) {
        return Math.floorDiv(canvas.x(x), COLUMN);
    }

    private static void appendOutline(
            StringBuilder path, Canvas canvas, double[] x, double[] low, double[] high, int start, int end) {
        StringBuilder way = new StringBuilder();
        StringBuilder wayBack = new StringBuilder();
        int next = start;
        while (next < end) {
            int first = next;
            double bottom = low[first];
            double top = high[first];
            for (; next < end && columnOf(canvas, x[next]) == columnOf(canvas, x[first]); next++) {
                bottom = Math.min(bottom, low[next]);
                top = Math.max(top, high[next]);
            }
            way.append((first == start ? "M" : "L") + canvas.x(x[first]) + " " + canvas.y(top));
            wayBack.insert(0, "L" + canvas.x(x[first]) + " " + canvas.y(bottom));
        }
        path.append(way).append(wayBack);
    }
}
