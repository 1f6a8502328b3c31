package dev.spiketwin.report;

import java.util.BitSet;

/** Draws dots, error bars and spikes. A mark that another would cover is left out; a lone one never is. */
final class Points {
    /** Beyond this many marks, an image is lighter than a path. */
    private static final int MOST_MARKS = 12_000;

    private static final int CELL = 4;
    private static final int COLUMNS = Canvas.WIDTH / CELL + 1;
    private static final int ROWS = Canvas.HEIGHT / CELL + 1;

    private Points() {}

    static void scatter(Canvas canvas, double[] x, double[] y) {
        double diameterPixels = x.length <= 150 ? 6.5 : x.length <= 1500 ? 4 : 2.5;
        marks(canvas, x, y, diameterPixels, 0);
    }

    static void raster(Canvas canvas, double[] times, double[] rows) {
        int rowHeight = Math.abs(canvas.y(1) - canvas.y(2));
        // Among many rows, a few spikes would be too pale to see if they kept to their own.
        int leastHalfHeight = times.length <= 4000 ? 10 : 4;
        int halfHeight = Math.max(leastHalfHeight, Math.min(rowHeight * 2 / 5, Canvas.HEIGHT / 20));
        marks(canvas, times, rows, 1.5, halfHeight);
    }

    static void errorBars(Canvas canvas, double[] x, double[] low, double[] high) {
        int cap = Canvas.WIDTH / 150;
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < x.length; i++) {
            if (canvas.canPlace(x[i], high[i]) && !Double.isNaN(low[i])) {
                String capStroke = "m" + -cap + " 0h" + 2 * cap + "m" + -cap + " 0";
                path.append("M" + canvas.x(x[i]) + " " + canvas.y(low[i]) + capStroke)
                        .append("V" + canvas.y(high[i]) + capStroke);
            }
        }
        canvas.stroke(path, 1.3);
    }

    private static void marks(Canvas canvas, double[] x, double[] y, double widthPixels, int halfHeight) {
        BitSet taken = new BitSet();
        StringBuilder path = new StringBuilder();
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            int left = canvas.x(x[i]);
            int top = canvas.y(y[i]);
            boolean inside = left >= 0 && left <= Canvas.WIDTH && top >= 0 && top <= Canvas.HEIGHT;
            int cell = top / CELL * COLUMNS + left / CELL;
            if (inside && !taken.get(cell)) {
                taken.set(cell);
                if (++count <= MOST_MARKS) {
                    path.append("M" + left + " " + (top - halfHeight) + "v" + 2 * halfHeight);
                }
            }
        }
        if (count <= MOST_MARKS) {
            canvas.stroke(path, widthPixels, halfHeight == 0 ? "round" : "butt");
        } else {
            image(canvas, taken, Math.max(1, halfHeight / CELL));
        }
    }

    private static void image(Canvas canvas, BitSet cells, int reachInRows) {
        byte[][] pixels = new byte[ROWS][COLUMNS];
        cells.stream().forEach(cell -> {
            int centre = cell / COLUMNS;
            for (int row = Math.max(0, centre - reachInRows); row < Math.min(ROWS, centre + reachInRows); row++) {
                pixels[row][cell % COLUMNS] = 1;
            }
        });
        canvas.image(Png.dataUri(pixels, new int[] {canvas.colour()}), 0, 0, COLUMNS * CELL, ROWS * CELL, false);
    }
}
