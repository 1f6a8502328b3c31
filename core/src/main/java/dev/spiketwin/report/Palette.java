package dev.spiketwin.report;

import java.util.List;
import java.util.Locale;

/** Colours that readers with a colour-vision deficiency can tell apart. */
final class Palette {
    // Okabe and Ito's set without its yellow, which is too pale on white, then Tol's indigo and olive.
    private static final int[] SERIES = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222, 0x332288, 0x999933
    };
    private static final List<String> DASHES = List.of("", "7 5", "1 5");

    static final int GREY = 0x5B6570;

    /** Samples of viridis, whose lightness rises steadily, so that it survives printing in grey. */
    static final Ramp SEQUENTIAL = new Ramp(List.of(0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725));

    static final Ramp DIVERGING = new Ramp(List.of(0x08457E, 0x67A9CF, 0xF7F7F7, 0xEF8A62, 0x9E2A0B));

    private Palette() {}

    static int series(int index) {
        return SERIES[index % SERIES.length];
    }

    /** Once the colours run out, they return with a dash pattern. */
    static String dashes(int index) {
        return DASHES.get(index / SERIES.length % DASHES.size());
    }

    static String css(int rgb) {
        return String.format(Locale.ROOT, "#%06x", rgb);
    }

    /** One arrowhead for each colour, since not every browser lets a marker inherit its line's colour. */
    static String arrowheads() {
        StringBuilder svg = new StringBuilder("<svg class=\"shared\" aria-hidden=\"true\"><defs>");
        for (int rgb : SERIES) {
            svg.append(arrowhead(rgb));
        }
        return svg + arrowhead(GREY) + "</defs></svg>\n";
    }

    private static String arrowhead(int rgb) {
        return "<marker id=\"arrow-" + rgb + "\" markerUnits=\"userSpaceOnUse\" markerWidth=\"8\" markerHeight=\"7\""
                + " refX=\"6\" refY=\"3.5\" orient=\"auto\"><path d=\"M0 0L8 3.5L0 7z\" fill=\"" + css(rgb)
                + "\"/></marker>";
    }

    /** A continuous scale through evenly spaced colours. */
    record Ramp(List<Integer> stops) {
        int at(double fraction) {
            double position = Math.max(0, Math.min(1, fraction)) * (stops.size() - 1);
            int below = Math.min((int) position, stops.size() - 2);
            int rgb = 0;
            for (int shift = 0; shift <= 16; shift += 8) {
                int from = (stops.get(below) >> shift) & 0xFF;
                int to = (stops.get(below + 1) >> shift) & 0xFF;
                rgb |= (int) Math.round(from + (to - from) * (position - below)) << shift;
            }
            return rgb;
        }

        String css() {
            return "linear-gradient(to right,"
                    + String.join(",", stops.stream().map(Palette::css).toList()) + ")";
        }
    }
}
