package dev.spiketwin.proxy.http;

import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import io.javalin.http.Context;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets only a few large requests in at a time, since parsed JSON takes ten times the memory of its text. */
final class LargeBodies {
    private static final int LARGE_BYTES = 256 << 10;
    private static final int AT_ONCE = 4;
    private static final long PATIENCE_SECONDS = 20;

    private final Semaphore places = new Semaphore(AT_ONCE, true);

    Reply admit(Context context, Supplier<Reply> answer) {
        long bytes = context.req().getContentLengthLong();
        boolean mayBeLarge = bytes > LARGE_BYTES || context.header("Transfer-Encoding") != null;
        // One that claims too much is refused unread, and need not wait for that.
        if (!mayBeLarge || bytes > Limits.BODY_BYTES) {
            return answer.get();
        }
        try {
            if (!places.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw Problem.busy("the server is at work on " + AT_ONCE + " other large requests");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Problem(503, "the server is stopping");
        }
        try {
            return answer.get();
        } finally {
            places.release();
        }
    }
}
