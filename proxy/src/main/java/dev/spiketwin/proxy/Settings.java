package dev.spiketwin.proxy;

import dev.spiketwin.internal.Require;
import dev.spiketwin.proxy.access.Access;
import dev.spiketwin.proxy.store.Retention;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an operator decides.
 *
 * @param port 0 for any free one
 * @param store null for a temporary one
 * @param stallTimeout how long a subscriber may take nothing before it is dropped
 * @param warnings receives what the operator should know, from any thread
 */
public record Settings(
        int port,
        Access access,
        @Nullable Path store,
        long storeLimitBytes,
        Retention retention,
        Duration stallTimeout,
        Consumer<String> warnings) {
    public static final Duration STALL_TIMEOUT = Duration.ofSeconds(10);

    public Settings {
        Require.inRange("the port", port, 0, 65_535);
    }
}
