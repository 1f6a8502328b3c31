package dev.spiketwin.format.internal;

import dev.spiketwin.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks a channel by name. */
public final class ChannelNames {
    /** The lead that the MIT-BIH records share; it is not always their first. */
    private static final String DEFAULT_LEAD = "MLII";

    private static final int MAX_LISTED = 40;

    private ChannelNames() {}

    /** MLII if there is one, also as EDF spells it, else the first. */
    public static int defaultIndex(List<String> names) {
        return Math.max(0, Math.max(indexLoosely(names, DEFAULT_LEAD), indexLoosely(names, "ECG " + DEFAULT_LEAD)));
    }

    /** Matches the exact name, else the name whatever its case and spacing, else a number counted from 0. */
    public static int indexOf(List<String> names, String wanted, Path file) {
        int index = names.contains(wanted) ? names.indexOf(wanted) : indexLoosely(names, wanted);
        if (index < 0) {
            // A table's heading "ECG (mV)" names the channel "ECG".
            index = indexLoosely(names, wanted.replaceFirst("[(\\[].*[)\\]]$", ""));
        }
        if (index < 0 && wanted.matches("\\d{1,4}") && Integer.parseInt(wanted) < names.size()) {
            index = Integer.parseInt(wanted);
        }
        if (index < 0) {
            String listed = names.stream().limit(MAX_LISTED).map(Texts::quote).collect(Collectors.joining(", "));
            throw InputException.in(
                    file,
                    "there is no channel " + Texts.quote(wanted) + "; the channels are " + listed
                            + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : ""));
        }
        return index;
    }

    public static int choose(List<String> names, Optional<String> wanted, Path file) {
        return wanted.map(name -> indexOf(names, name, file)).orElseGet(() -> defaultIndex(names));
    }

    /** The name of a channel that its file does not name. */
    public static String unnamed(int index) {
        return "signal " + index;
    }

    private static int indexLoosely(List<String> names, String wanted) {
        return IntStream.range(0, names.size())
                .filter(i -> fold(names.get(i)).equals(fold(wanted)))
                .findFirst()
                .orElse(-1);
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", "");
    }
}
