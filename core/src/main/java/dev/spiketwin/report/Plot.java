package dev.spiketwin.report;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.report.Series.Symbol;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A plot for a {@link Report}: any mix of series on one pair of axes, drawn in the order in which they are added.
 *
 * <p>Series of one name share a colour and a legend entry; an empty name has no entry. NaN leaves a gap, as do zero and
 * negative values on a logarithmic axis. Arrays are copied. Millions of points are fine: only what would be drawn over
 * is left out, so extremes always show.
 */
public final class Plot {
    private final String title;
    private final Axis xAxis = new Axis();
    private final Axis yAxis = new Axis();
    private final List<Series> series = new ArrayList<>();
    private String caption = "";
    private String shape = "";
    private String colourBar = "";
    private int slotCount;

    private Plot(String title) {
        this.title = title;
    }

    public static Plot titled(String title) {
        return new Plot(title);
    }

    /** Labels the horizontal axis, as in "Time (s)". */
    public Plot x(String label) {
        xAxis.label(label);
        return this;
    }

    /** Labels the vertical axis. */
    public Plot y(String label) {
        yAxis.label(label);
        return this;
    }

    public Plot logX() {
        xAxis.useLogarithm();
        return this;
    }

    public Plot logY() {
        yAxis.useLogarithm();
        return this;
    }

    /** Fixes the limits, which otherwise follow the data. */
    public Plot xRange(double from, double to) {
        xAxis.fix(from, to);
        return this;
    }

    /** Fixes the limits, which otherwise follow the data. */
    public Plot yRange(double from, double to) {
        yAxis.fix(from, to);
        return this;
    }

    /** Names the positions x = 0, 1, 2 and so on, where bars and boxes stand. */
    public Plot categories(List<String> names) {
        xAxis.categories(names);
        return this;
    }

    /** Names the positions y = 0, 1, 2 and so on, such as the rows of a heat map or a raster. */
    public Plot rows(List<String> names) {
        yAxis.categories(names);
        return this;
    }

    /** A line under the plot that says what to see in it. */
    public Plot caption(String text) {
        caption = text;
        return this;
    }

    /** Takes the page's whole width, as suits a time series or a raster. */
    public Plot wide() {
        shape = " wide";
        return this;
    }

    /** Makes the data area square, as suits a phase plane or a matrix. */
    public Plot square() {
        shape = " square";
        return this;
    }

    public Plot line(String name, double[] x, double[] y) {
        return addPoints(name, Symbol.LINE, x, y, Curves::line);
    }

    /** A line through evenly spaced samples. */
    public Plot line(String name, double firstX, double stepX, double[] y) {
        double[] x = new double[y.length];
        Arrays.setAll(x, i -> firstX + i * stepX);
        xAxis.coverEdge(firstX);
        xAxis.coverEdge(firstX + Math.max(0, y.length - 1) * stepX);
        return line(name, x, y);
    }

    /** Holds each y until the next x. One x more than there are y, as with the edges of bins, ends the last step. */
    public Plot steps(String name, double[] x, double[] y) {
        double[] edges = take(xAxis, name, x, x.length == y.length + 1 ? x.length : y.length);
        double[] levels = take(yAxis, name, y, y.length);
        return add(name, Symbol.LINE, canvas -> Curves.steps(canvas, edges, levels));
    }

    public Plot scatter(String name, double[] x, double[] y) {
        return addPoints(name, Symbol.DOT, x, y, Points::scatter);
    }

    /** Dots with a bar from low to high, which are values and not distances. */
    public Plot errorBars(String name, double[] x, double[] y, double[] low, double[] high) {
        double[] xs = x.clone();
        double[] lows = take(yAxis, name, low, x.length);
        double[] highs = take(yAxis, name, high, x.length);
        return addPoints(name, Symbol.DOT, x, y, (canvas, unused, ys) -> {
            Points.errorBars(canvas, xs, lows, highs);
            Points.scatter(canvas, xs, ys);
        });
    }

    /** Shades the space between two curves, such as the spread around a line of the same name. */
    public Plot band(String name, double[] x, double[] low, double[] high) {
        double[] highs = take(yAxis, name, high, x.length);
        return addPoints(name, Symbol.SHADE, x, low, (canvas, xs, lows) -> Curves.band(canvas, xs, lows, highs));
    }

    /** A line with arrowheads that show the order of its points. */
    public Plot trajectory(String name, double[] x, double[] y) {
        return addPoints(name, Symbol.LINE, x, y, Curves::trajectory);
    }

    /** A bar for each of the {@link #categories}. Several series stand side by side. */
    public Plot bars(String name, double... values) {
        double[] heights = take(yAxis, name, values, values.length);
        yAxis.coverEdge(0);
        return addInSlot(name, values.length, (canvas, slot) -> Bars.bars(canvas, slot, heights));
    }

    /** Bars with error bars from low to high. */
    public Plot bars(String name, double[] values, double[] low, double[] high) {
        double[] heights = take(yAxis, name, values, values.length);
        double[] lows = take(yAxis, name, low, values.length);
        double[] highs = take(yAxis, name, high, values.length);
        yAxis.coverEdge(0);
        return addInSlot(name, values.length, (canvas, slot) -> {
            Bars.bars(canvas, slot, heights);
            canvas.use(0, "", false);
            Points.errorBars(canvas, slot.centres(heights.length), lows, highs);
        });
    }

    /** A box for each of the {@link #categories}: median, quartiles, Tukey's whiskers and every value beyond them. */
    public Plot boxes(String name, List<double[]> groups) {
        List<double[]> copies = groups.stream()
                .map(group -> take(yAxis, name, group, group.length))
                .toList();
        return addInSlot(name, groups.size(), (canvas, slot) -> Bars.boxes(canvas, slot, copies));
    }

    /** Counts the values in equal bins from the least to the greatest. */
    public Plot histogram(String name, double[] values, int bins) {
        DoubleSummaryStatistics all =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double least = all.getCount() == 0 ? 0 : all.getMin();
        double half = Math.max(0.5, Math.abs(least) / 10);
        return all.getMax() > least
                ? histogram(name, values, least, all.getMax(), bins)
                : histogram(name, values, least - half, least + half, bins);
    }

    /** Counts the values in equal bins between two limits, and leaves out those beyond. */
    public Plot histogram(String name, double[] values, double from, double to, int bins) {
        Require.positive("the width of the histogram '" + name + "'", to - from);
        double[] counts = Bars.counts(values, from, to, Require.inRange("the count of bins", bins, 1, 10_000));
        xAxis.cover(from, to);
        yAxis.cover(counts);
        yAxis.coverEdge(0);
        return add(name, Symbol.BLOCK, canvas -> Bars.histogram(canvas, from, to, counts));
    }

    /** A tick for each spike, with its time in the given unit across and its address upwards. */
    public Plot raster(String name, Spikes spikes, TimeUnit unit) {
        double microsAUnit = unit.toNanos(1) / 1e3;
        double[] times = new double[spikes.size()];
        double[] addresses = new double[spikes.size()];
        Arrays.setAll(times, i -> spikes.timeMicros(i) / microsAUnit);
        Arrays.setAll(addresses, spikes::address);
        Arrays.stream(addresses).forEach(address -> yAxis.cover(address - 0.5, address + 0.5));
        return addPoints(name, Symbol.TICK, times, addresses, Points::raster);
    }

    /** Colours {@code values[row][column]} at x = column and y = row, so row 0 is at the bottom. */
    public Plot heatMap(String label, double[][] values) {
        int columns = values.length == 0 ? 0 : values[0].length;
        return heatMap(label, values, -0.5, columns - 0.5, -0.5, values.length - 0.5);
    }

    /** A heat map whose equal cells fill the given outer edges. The label names the colour bar. */
    public Plot heatMap(String label, double[][] values, double left, double right, double bottom, double top) {
        HeatMap map = new HeatMap(label, values);
        Require.positive("the width of the heat map '" + label + "'", right - left);
        Require.positive("the height of the heat map '" + label + "'", top - bottom);
        List.of(left, right).forEach(xAxis::coverEdge);
        List.of(bottom, top).forEach(yAxis::coverEdge);
        colourBar += map.colourBar();
        return add("", Symbol.BLOCK, canvas -> map.draw(canvas, left, right, bottom, top))
                .grey();
    }

    /** A dashed grey line across the plot, such as a published value or chance. */
    public Plot horizontalLine(String name, double y) {
        yAxis.cover(y);
        return add(name, Symbol.LINE, canvas -> canvas.stroke("M0 " + canvas.y(y) + "H" + Canvas.WIDTH, 1.3))
                .grey()
                .dashed();
    }

    /** A dashed grey line up the plot. */
    public Plot verticalLine(String name, double x) {
        xAxis.cover(x);
        return add(name, Symbol.LINE, canvas -> canvas.stroke("M" + canvas.x(x) + " 0V" + Canvas.HEIGHT, 1.3))
                .grey()
                .dashed();
    }

    /** Shades a range of y, such as the accepted one. A limit may be infinite. */
    public Plot horizontalBand(String name, double low, double high) {
        yAxis.cover(low, high);
        return shade(name, Double.NEGATIVE_INFINITY, low, Double.POSITIVE_INFINITY, high);
    }

    /** Shades a range of x, such as the time of a stimulus. A limit may be infinite. */
    public Plot verticalBand(String name, double from, double to) {
        xAxis.cover(from, to);
        return shade(name, from, Double.NEGATIVE_INFINITY, to, Double.POSITIVE_INFINITY);
    }

    /** Dashes the series added last. */
    public Plot dashed() {
        return restyleLast(Series::asDashed);
    }

    /** Makes the series added last pale, as suits single trials behind their mean. */
    public Plot faint() {
        return restyleLast(Series::asFaint);
    }

    /** Draws the series added last in grey, without using up a colour. */
    public Plot grey() {
        return restyleLast(Series::asNeutral);
    }

    String html() {
        Figure figure = new Figure(xAxis, yAxis, series);
        return "<figure class=\"plot" + shape + "\">" + Html.element("h4", "", title) + "<div class=\"legend\">"
                + colourBar + figure.legend() + "</div>" + figure.chart(title)
                + Html.element("figcaption", "caption", caption) + "</figure>";
    }

    private Plot shade(String name, double left, double bottom, double right, double top) {
        return add(name, Symbol.SHADE, canvas -> canvas.fill(canvas.rectangle(left, bottom, right, top), 0.14))
                .grey();
    }

    private Plot addPoints(String name, Symbol symbol, double[] x, double[] y, PointDrawing drawing) {
        double[] xs = take(xAxis, name, x, x.length);
        double[] ys = take(yAxis, name, y, x.length);
        return add(name, symbol, canvas -> drawing.draw(canvas, xs, ys));
    }

    private Plot addInSlot(String name, int categories, BiConsumer<Canvas, Bars.Slot> drawing) {
        int index = slotCount++;
        xAxis.cover(-0.5, categories - 0.5);
        return add(name, Symbol.BLOCK, canvas -> drawing.accept(canvas, new Bars.Slot(index, slotCount)));
    }

    private Plot add(String name, Symbol symbol, Consumer<Canvas> drawing) {
        series.add(new Series(name, symbol, drawing));
        return this;
    }

    private Plot restyleLast(UnaryOperator<Series> change) {
        if (series.isEmpty()) {
            throw new InputException("the plot '" + title + "' has no series to style yet");
        }
        series.add(change.apply(series.remove(series.size() - 1)));
        return this;
    }

    private double[] take(Axis axis, String name, double[] values, int expectedCount) {
        if (values.length != expectedCount) {
            throw new InputException("the series '" + name + "' of the plot '" + title + "' has arrays of "
                    + expectedCount + " and " + values.length + " values; expected equal lengths");
        }
        axis.cover(values);
        return values.clone();
    }

    private interface PointDrawing {
        void draw(Canvas canvas, double[] x, double[] y);
    }
}
