package dev.spiketwin.proxy.http;

import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** What large requests need: a turn, since parsed JSON takes ten times the memory of its text, and a refusal that arrives. */
final class LargeBodies {
    private static final int LARGE_BYTES = 256 << 10;
    private static final int AT_ONCE = 4;
    private static final long PATIENCE_SECONDS = 20;

    private static final long MOST_DISCARDED_BYTES = 128L << 20;

    private final Semaphore discarders = new Semaphore(AT_ONCE);
    private final Semaphore places = new Semaphore(AT_ONCE, true);

    /**
     * Sends a refusal at once, and then reads the body away. Many clients read nothing until they have sent it all, and
     * would otherwise see only a broken connection. False if the refusal is still to be sent in the ordinary way.
     */
    boolean refuseWhileDiscarding(Context context, byte[] refusal) {
        long bytes = context.req().getContentLengthLong();
        boolean isComing = bytes > LARGE_BYTES && bytes <= MOST_DISCARDED_BYTES && context.header("Expect") == null;
        if (!isComing || !discarders.tryAcquire()) {
            return false;
        }
        try {
            InputStream body = context.req().getInputStream();
            context.res().setContentLength(refusal.length);
            context.res().getOutputStream().write(refusal);
            context.res().flushBuffer();
            body.transferTo(OutputStream.nullOutputStream());
        } catch (IOException clientHasLeft) {
            // It has read the refusal, or does not care for it.
        } finally {
            discarders.release();
        }
        return true;
    }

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
