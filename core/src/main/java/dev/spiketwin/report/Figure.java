package dev.spiketwin.report;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Lays out a plot: legend, grid, labels and series. Text is not scaled with the drawing, so it is always legible. */
final class Figure {
    private static final List<String> REFERENCE_DASHES = List.of("6 5", "1 4", "12 4 1 4", "14 6");
    private static final int PIXELS_A_CHARACTER = 7;

    private final Axis xAxis;
    private final Axis yAxis;
    private final Scale xScale;
    private final Scale yScale;
    private final List<Series> series;

    Figure(Axis xAxis, Axis yAxis, List<Series> series) {
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.xScale = xAxis.scale();
        this.yScale = yAxis.scale();
        this.series = series;
    }

    String legend() {
        StringBuilder legend = new StringBuilder();
        Set<String> listed = new HashSet<>(Set.of(""));
        for (Series one : series) {
            if (listed.add(one.name())) {
                legend.append("<span><svg aria-hidden=\"true\">" + symbol(one) + "</svg>" + Html.escape(one.name()))
                        .append("</span>");
            }
        }
        return legend.toString();
    }

    String chart(String title) {
        Canvas canvas = new Canvas(xScale, yScale);
        for (Series one : series) {
            canvas.use(colour(one), dashes(one), one.faint());
            one.drawing().accept(canvas);
        }
        List<Tick> yTicks = ticks(yAxis, yScale);
        int longest = yTicks.stream().mapToInt(t -> t.label().length()).max().orElse(0);
        int gutterPixels = Math.min(130, Math.max(4, longest) * PIXELS_A_CHARACTER + 8);
        return "<div class=\"chart\" style=\"--gutter:" + gutterPixels + "px\">"
                + Html.element("div", "y-label", yAxis.label())
                + "<svg class=\"area\" role=\"img\" aria-label=\"" + Html.escape(title) + "\">" + xGrid()
                + yGrid(yTicks)
                + canvas.svg() + "<rect class=\"frame\" width=\"100%\" height=\"100%\"/></svg>" + xLabels()
                + Html.element("div", "x-label", xAxis.label()) + "</div>";
    }

    private String xGrid() {
        StringBuilder grid = new StringBuilder();
        for (Tick tick : xAxis.categories().isEmpty() ? ticks(xAxis, xScale) : List.<Tick>of()) {
            String x = Html.percent(tick.fraction());
            grid.append("<line class=\"grid\" x1=\"" + x + "\" x2=\"" + x + "\" y2=\"100%\"/>")
                    .append("<text x=\"" + x + "\" y=\"100%\" dy=\"16\" text-anchor=\"middle\">")
                    .append(Html.escape(tick.label()) + "</text>");
        }
        return grid.toString();
    }

    private static String yGrid(List<Tick> ticks) {
        StringBuilder grid = new StringBuilder();
        for (Tick tick : ticks) {
            String y = Html.percent(1 - tick.fraction());
            grid.append("<line class=\"grid\" y1=\"" + y + "\" y2=\"" + y + "\" x2=\"100%\"/>")
                    .append("<text x=\"-6\" y=\"" + y + "\" dy=\"4\" text-anchor=\"end\">")
                    .append(Html.escape(tick.label()) + "</text>");
        }
        return grid.toString();
    }

    /** Categories are HTML, which wraps; they stand upright if their words would not fit across a phone. */
    private String xLabels() {
        List<String> names = xAxis.categories();
        int longestWord = names.stream()
                .flatMap(name -> List.of(name.split("[ -]", -1)).stream())
                .mapToInt(String::length)
                .max()
                .orElse(0);
        StringBuilder labels =
                new StringBuilder("<div class=\"x-ticks" + (longestWord * names.size() > 44 ? " crowded" : "") + "\">");
        names.forEach(name -> labels.append("<span>" + Html.escape(name) + "</span>"));
        return labels + "</div>";
    }

    private static List<Tick> ticks(Axis axis, Scale scale) {
        List<String> names = axis.categories();
        if (!names.isEmpty()) {
            return IntStream.range(0, names.size())
                    .mapToObj(i -> new Tick(scale.fraction(i), names.get(i)))
                    .toList();
        }
        return scale.ticks().stream()
                .map(value -> new Tick(scale.fraction(value), scale.label(value)))
                .toList();
    }

    private String symbol(Series one) {
        String stroke = " stroke=\"" + Palette.css(colour(one)) + "\"" + (one.faint() ? " opacity=\".5\"" : "");
        return switch (one.symbol()) {
            case LINE ->
                "<path d=\"M0 6h22\" stroke-width=\"2\" stroke-dasharray=\"" + dashes(one) + "\"" + stroke + "/>";
            case DOT -> "<path d=\"M11 6h0\" stroke-width=\"8\" stroke-linecap=\"round\"" + stroke + "/>";
            case BLOCK -> "<path d=\"M4 6h14\" stroke-width=\"11\" stroke-opacity=\".75\"" + stroke + "/>";
            case SHADE -> "<path d=\"M2 6h18\" stroke-width=\"11\" stroke-opacity=\".22\"" + stroke + "/>";
            case TICK -> "<path d=\"M6 1v10M10 1v10M17 1v10\" stroke-width=\"1.5\"" + stroke + "/>";
        };
    }

    private int colour(Series one) {
        return one.neutral() ? Palette.GREY : Palette.series(rank(one));
    }

    private String dashes(Series one) {
        if (one.dashed()) {
            return REFERENCE_DASHES.get(one.neutral() ? rank(one) % REFERENCE_DASHES.size() : 0);
        }
        return one.neutral() || one.symbol() != Series.Symbol.LINE ? "" : Palette.dashes(rank(one));
    }

    /** The place of the series's name among the coloured series, or among the grey ones of its kind. */
    private int rank(Series one) {
        return series.stream()
                .filter(other -> one.neutral() ? other.neutral() && other.symbol() == one.symbol() : !other.neutral())
                .map(Series::name)
                .distinct()
                .toList()
                .indexOf(one.name());
    }

    private record Tick(double fraction, String label) {}
}
