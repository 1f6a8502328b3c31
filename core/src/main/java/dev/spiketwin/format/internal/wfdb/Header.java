package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.TimeOrigin;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A header file. It lists either signals or segments.
 *
 * @param frames the length; 0 if the header does not give it
 */
record Header(
        Path file,
        double frameRateHz,
        long frames,
        TimeOrigin origin,
        List<SignalSpec> signals,
        List<Segment> segments) {
    /** Stands for the name of a gap, or of the file of a signal that is not stored. */
    static final String NOTHING = "~";

    /** One segment line. A first segment of no frames gives the layout of the whole record. */
    record Segment(String name, long frames) {}

    /** A file that the header names. Copies from old discs and Windows often have names in another case. */
    Path sibling(String name) {
        try {
            Path exact = file.resolveSibling(name);
            return List.of(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT)).stream()
                    .map(file::resolveSibling)
                    .filter(Files::exists)
                    .findFirst()
                    .orElse(exact);
        } catch (InvalidPathException e) {
            throw InputException.in(file, Texts.quote(name) + " is not a file name");
        }
    }
}
