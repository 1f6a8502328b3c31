package dev.spiketwin.format.internal.csv;

import dev.spiketwin.format.internal.Encodings;
import java.nio.charset.Charset;
import java.util.function.Consumer;

/** What the user said about a table. A number that was not given is NaN. */
public record TableOptions(double rateHz, double timeUnitSeconds, Charset codePage, Consumer<String> warnings) {
    public static TableOptions warningTo(Consumer<String> warnings) {
        return new TableOptions(Double.NaN, Double.NaN, Encodings.LEGACY, warnings);
    }
}
