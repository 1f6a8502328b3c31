package dev.spiketwin.objective.internal;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Keeps each warning once, although every candidate raises it, and in an order that threads cannot change. */
final class WarningLog implements Consumer<String> {
    private static final int MOST_KEPT = 100;

    private final Set<String> heard = new TreeSet<>();

    @Override
    public synchronized void accept(String warning) {
        if (heard.size() < MOST_KEPT) {
            heard.add(warning);
        }
    }

    synchronized List<String> list() {
        return List.copyOf(heard);
    }
}
