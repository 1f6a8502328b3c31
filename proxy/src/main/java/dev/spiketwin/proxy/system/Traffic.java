package dev.spiketwin.proxy.system;

import java.util.concurrent.atomic.LongAdder;

/** What a system has cost its host's network since the server started. Each transport adds its own. */
public final class Traffic {
    public final LongAdder spikesExported = new LongAdder();
    public final LongAdder bytesSent = new LongAdder();

    Traffic() {}
}
