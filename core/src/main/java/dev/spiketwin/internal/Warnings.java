package dev.spiketwin.internal;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Receivers of warnings. */
public final class Warnings {
    private Warnings() {}

    /** Drops repeats, such as a second pass over a file would give. */
    public static Consumer<String> eachOnce(Consumer<String> receiver) {
        Set<String> given = ConcurrentHashMap.newKeySet();
        return message -> {
            if (given.add(message)) {
                receiver.accept(message);
            }
        };
    }
}
