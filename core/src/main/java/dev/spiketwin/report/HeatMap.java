package dev.spiketwin.report;

import dev.spiketwin.InputException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** A matrix as an image with its colour bar. Values of both signs get a scale that is centred on zero. */
final class HeatMap {
    private static final int MOST_CELLS_ACROSS = 600;
    private static final int SHADES = 255;

    private final String label;
    private final Palette.Ramp ramp;
    private final double low;
    private final double high;
    private final String dataUri;

    HeatMap(String label, double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0 || Arrays.stream(rows).anyMatch(r -> r.length != rows[0].length)) {
            throw new InputException("the heat map '" + label + "' needs one or more rows of equal, non-zero length");
        }
        DoubleSummaryStatistics all = Arrays.stream(rows)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean signed = all.getMin() < 0 && all.getMax() > 0;
        this.label = label;
        this.ramp = signed ? Palette.DIVERGING : Palette.SEQUENTIAL;
        this.high = signed ? Math.max(-all.getMin(), all.getMax()) : all.getCount() == 0 ? 1 : all.getMax();
        this.low = signed ? -high : all.getCount() == 0 ? 0 : all.getMin();
        int[] shades = IntStream.range(0, SHADES)
                .map(shade -> ramp.at(shade / (SHADES - 1.0)))
                .toArray();
        this.dataUri = Png.dataUri(pixels(rows), shades);
    }

    void draw(Canvas canvas, double left, double right, double bottom, double top) {
        canvas.image(dataUri, canvas.x(left), canvas.y(top), canvas.x(right), canvas.y(bottom), true);
    }

    String colourBar() {
        return "<span>" + Html.element("b", "", label) + Numbers.format(low, 3)
                + "<i class=\"ramp\" style=\"background:" + ramp.css() + "\"></i>" + Numbers.format(high, 3)
                + "</span>";
    }

    /** Where cells share a pixel, the one farthest from the matrix's mean shows, so that extremes stay visible. */
    private byte[][] pixels(double[][] rows) {
        double mean = Arrays.stream(rows)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        int height = Math.min(rows.length, MOST_CELLS_ACROSS);
        int width = Math.min(rows[0].length, MOST_CELLS_ACROSS);
        byte[][] pixels = new byte[height][width];
        double[][] shownDistance = new double[height][width];
        for (int row = 0; row < rows.length; row++) {
            int y = height - 1 - (int) ((long) row * height / rows.length);
            for (int column = 0; column < rows[row].length; column++) {
                int x = (int) ((long) column * width / rows[row].length);
                double value = rows[row][column];
                if (Double.isFinite(value) && Math.abs(value - mean) >= shownDistance[y][x]) {
                    shownDistance[y][x] = Math.abs(value - mean);
                    double fraction = high > low ? (value - low) / (high - low) : 0.5;
                    pixels[y][x] = (byte) (1 + Math.round(fraction * (SHADES - 1)));
                }
            }
        }
        return pixels;
    }
}
