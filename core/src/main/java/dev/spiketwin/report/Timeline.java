package dev.spiketwin.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.spiketwin.report.RasterRecorder.Raster;
import dev.spiketwin.report.TraceRecorder.Segment;
import dev.spiketwin.signal.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Lanes on one time axis that the reader can zoom and pan, with flagged moments to jump to. The records here are the
 * types of timeline-data.js.
 */
final class Timeline {
    private static final int MOST_LISTED_FLAGS = 500;
    private static final List<String> SCRIPTS =
            List.of("inflate.js", "timeline-data.js", "timeline-draw.js", "timeline.js");
    private static final String TOOLBAR = """
            <div class="toolbar">
            <span><button data-action="in" aria-label="Zoom in">+</button>\
            <button data-action="out" aria-label="Zoom out">−</button><button data-action="all">All</button></span>
            <span><button data-action="earlier" aria-label="Earlier">←</button>\
            <button data-action="later" aria-label="Later">→</button></span>
            <span><button data-action="previous">Previous error</button>\
            <button data-action="next">Next error</button></span>
            <output></output></div>
            """;

    private final double fromSeconds;
    private final double toSeconds;
    private final List<Object> lanes = new ArrayList<>();
    private final List<Flag> flags = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();
    private double focusSeconds;

    Timeline(double fromSeconds, double toSeconds) {
        this.fromSeconds = fromSeconds;
        this.toSeconds = toSeconds;
        this.focusSeconds = fromSeconds;
    }

    record Flag(double time, String text, String detail) {}

    /** The first segment covers the whole time; any others are finer excerpts. */
    record TraceLane(String kind, String title, int height, List<Segment> segments) {}

    record SpikeLane(String kind, String title, int height, List<String> rowNames, Raster raster) {}

    record MarkLane(
            String kind, String title, List<String> labels, List<Boolean> strong, String millis, String codes) {}

    record StemLane(String kind, String title, int height, double level, String millis, String thousandths) {}

    /** A stretch that is greyed out, and why. */
    record Gap(double from, double to, String text) {}

    record Document(double from, double to, double focus, List<Object> lanes, List<Flag> flags, List<Gap> gaps) {}

    /** The script and styles that all timelines of a page share. */
    static String support() {
        List<String> scripts = SCRIPTS.stream().map(Html::resource).toList();
        return "<style>\n" + Html.resource("timeline.css") + "</style><script type=\"module\">\n"
                + String.join("\n", scripts) + "</script>";
    }

    /** Minutes and seconds, as on the time axis. */
    static String clock(double seconds) {
        long millis = Math.round(1000 * seconds);
        long minutes = millis / 60_000;
        String head = minutes < 60 ? "" + minutes : String.format(Locale.ROOT, "%d:%02d", minutes / 60, minutes % 60);
        return head + String.format(Locale.ROOT, ":%02d.%03d", millis / 1000 % 60, millis % 1000);
    }

    /** The moment that is in view when the page opens. */
    void focusOn(double seconds) {
        focusSeconds = seconds;
    }

    void addTrace(String title, int heightPixels, List<Segment> segments) {
        lanes.add(new TraceLane("trace", title, heightPixels, segments));
    }

    /** Each row of the raster has a name, and neighbours of one name form a group. */
    void addSpikes(String title, int heightPixels, List<String> rowNames, Raster raster) {
        lanes.add(new SpikeLane("spikes", title, heightPixels, rowNames, raster));
    }

    /** A row of labels in time order, of which the strong ones stand out. */
    void addMarks(String title, List<Annotation> marks, Predicate<String> isStrong) {
        List<String> labels = marks.stream().map(Annotation::label).distinct().toList();
        Packed millis = new Packed();
        Packed codes = new Packed();
        for (Annotation mark : marks) {
            millis.add(Math.round(1000 * mark.timeSeconds()));
            codes.add(labels.indexOf(mark.label()));
        }
        List<Boolean> strong = labels.stream().map(isStrong::test).toList();
        lanes.add(new MarkLane("marks", title, labels, strong, millis.text(), codes.text()));
    }

    /** A value at each of some rising times. Those that reach the level stand out. */
    void addStems(String title, int heightPixels, double[] seconds, double[] values, double level) {
        Packed millis = new Packed();
        Packed thousandths = new Packed();
        for (int i = 0; i < seconds.length; i++) {
            millis.add(Math.round(1000 * seconds[i]));
            thousandths.add(Math.round(1000 * values[i]));
        }
        lanes.add(new StemLane("stems", title, heightPixels, level, millis.text(), thousandths.text()));
    }

    void greyOut(double from, double to, String text) {
        gaps.add(new Gap(from, to, text));
    }

    /** Flags must be added in time order. */
    void flag(double seconds, String text, String detail) {
        flags.add(new Flag(seconds, text, detail));
    }

    String html(String caption) {
        return "<figure class=\"timeline\">" + TOOLBAR
                + "<canvas class=\"overview\" role=\"img\" aria-label=\"The whole record and its errors\"></canvas>"
                + "<canvas class=\"lanes\" tabindex=\"0\" role=\"img\" aria-label=\"Signals and spikes over time\">"
                + "</canvas><noscript><p class=\"note\">This view needs JavaScript.</p></noscript>"
                + Html.element("figcaption", "caption", caption)
                + "<p class=\"caption hint\">Drag to pan. To zoom, pinch, double-click, or click and then scroll."
                + " Keys: + − ← → Home, and N and P for the next and previous error.</p>" + flagList()
                + "<script type=\"application/json\">" + json() + "</script></figure>";
    }

    private String flagList() {
        if (flags.isEmpty()) {
            return "";
        }
        StringBuilder list =
                new StringBuilder("<h4>Errors (" + Numbers.format(flags.size()) + ")</h4><ol class=\"flags\">");
        for (int i = 0; i < Math.min(flags.size(), MOST_LISTED_FLAGS); i++) {
            Flag flag = flags.get(i);
            list.append("<li><button data-flag=\"" + i + "\"><time>" + clock(flag.time()) + "</time> ")
                    .append(Html.element("b", "", flag.text()) + " " + Html.element("span", "", flag.detail()))
                    .append("</button></li>\n");
        }
        String rest = "The first " + MOST_LISTED_FLAGS + " are listed; Next error reaches them all.";
        return list + "</ol>" + Html.element("p", "caption", flags.size() > MOST_LISTED_FLAGS ? rest : "");
    }

    private String json() {
        try {
            // With no "<" left, no label can end the script element.
            return new ObjectMapper()
                    .writeValueAsString(new Document(fromSeconds, toSeconds, focusSeconds, lanes, flags, gaps))
                    .replace("<", "\\u003c");
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
