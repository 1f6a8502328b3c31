package dev.spiketwin.format.internal.csv;

import dev.spiketwin.detect.Detection;
import java.util.Locale;

/** Detections as CSV, one line at a time so that each can be passed on as soon as it is decided. */
public final class DetectionCsv {
    /** The first line, with its line feed. */
    public static final String HEADER = "time_s,label,score\n";

    private DetectionCsv() {}

    /** One line, with its line feed. */
    public static String line(Detection detection, char delimiter) {
        return String.format(
                Locale.ROOT,
                "%.3f%c%s%c%.4f\n",
                detection.timeSeconds(),
                delimiter,
                Cells.escape(detection.label()),
                delimiter,
                detection.score());
    }
}
