package dev.spiketwin.proxy.system;

import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;

/** Hears of a system on the thread that works on it, so it must neither block nor make requests of the system. */
public interface SystemListener {
    /** Each event once and in order, after it has reached the disk. A new system's first is "configured". */
    default void stored(HostedSystem system, List<Event> events) {}

    /** Another stretch of the history is known. After a reset the stretches start at 0 again. */
    default void advanced(HostedSystem system, History history, long fromUs, long toUs) {}

    /** Events cannot be stored, and wait in memory. */
    default void blocked(HostedSystem system, Problem reason) {}

    default void deleted(HostedSystem system) {}
}
