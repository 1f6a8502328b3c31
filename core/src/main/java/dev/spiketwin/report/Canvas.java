package dev.spiketwin.report;

/**
 * The data area of a plot. It is stretched to whatever size the page gives it, while strokes, dots and arrowheads keep
 * their size in pixels, so one drawing suits a phone, a desk and paper.
 */
final class Canvas {
    static final int WIDTH = 4000;
    static final int HEIGHT = 2000;

    /** Far enough off the canvas to keep a slope, near enough for browsers to draw. */
    private static final double FARTHEST = 1000;

    private final Scale xScale;
    private final Scale yScale;
    private final StringBuilder stretched = new StringBuilder();
    private final StringBuilder unstretched = new StringBuilder();
    private int rgb = Palette.GREY;
    private String strokeStyle = "";

    Canvas(Scale xScale, Scale yScale) {
        this.xScale = xScale;
        this.yScale = yScale;
    }

    /** Sets the look of what is drawn next. */
    void use(int colour, String dashes, boolean faint) {
        rgb = colour;
        strokeStyle =
                (dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + "\"") + (faint ? " opacity=\".35\"" : "");
    }

    int colour() {
        return rgb;
    }

    boolean canPlace(double x, double y) {
        return !Double.isNaN(xScale.fraction(x)) && !Double.isNaN(yScale.fraction(y));
    }

    /** A value without a place falls off the low end. */
    int x(double value) {
        return (int) Math.round(WIDTH * bounded(xScale.fraction(value), value));
    }

    int y(double value) {
        return (int) Math.round(HEIGHT * (1 - bounded(yScale.fraction(value), value)));
    }

    void stroke(CharSequence path, double widthPixels) {
        stroke(path, widthPixels, "round");
    }

    void stroke(CharSequence path, double widthPixels, String lineCap) {
        stretched.append("<path d=\"" + path + "\" fill=\"none\" stroke=\"" + Palette.css(rgb) + "\" stroke-width=\""
                + widthPixels + "\" stroke-linecap=\"" + lineCap + "\"" + strokeStyle + "/>");
    }

    void fill(CharSequence path, double opacity) {
        stretched.append("<path d=\"" + path + "\" fill=\"" + Palette.css(rgb) + "\" fill-opacity=\"" + opacity + "\""
                + strokeStyle + "/>");
    }

    /** The path of a rectangle between two corners, in data units. */
    String rectangle(double x0, double y0, double x1, double y1) {
        return "M" + x(x0) + " " + y(y0) + "V" + y(y1) + "H" + x(x1) + "V" + y(y0) + "z";
    }

    void image(String dataUri, int left, int top, int right, int bottom, boolean sharpCells) {
        stretched.append("<image x=\"" + left + "\" y=\"" + top + "\" width=\"" + (right - left) + "\" height=\""
                + (bottom - top) + "\" preserveAspectRatio=\"none\"" + (sharpCells ? " class=\"cells\"" : "")
                + " href=\"" + dataUri + "\"/>");
    }

    void arrow(double x0, double y0, double x1, double y1) {
        if (canPlace(x0, y0) && canPlace(x1, y1) && (x(x0) != x(x1) || y(y0) != y(y1))) {
            unstretched.append("<line" + point(1, x0, y0) + point(2, x1, y1) + " stroke=\"" + Palette.css(rgb) + "\""
                    + strokeStyle + " marker-end=\"url(#arrow-" + rgb + ")\"/>");
        }
    }

    String svg() {
        return "<svg viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\" preserveAspectRatio=\"none\">" + stretched + "</svg>"
                + (unstretched.isEmpty() ? "" : "<svg>" + unstretched + "</svg>");
    }

    private String point(int end, double x, double y) {
        return " x" + end + "=\"" + Html.percent((double) x(x) / WIDTH) + "\" y" + end + "=\""
                + Html.percent((double) y(y) / HEIGHT) + "\"";
    }

    private static double bounded(double fraction, double value) {
        if (Double.isNaN(fraction)) {
            return value > 0 ? 2 : -1;
        }
        return Math.max(-FARTHEST, Math.min(FARTHEST, fraction));
    }
}
