package dev.spiketwin.proxy.stream;

import dev.spiketwin.proxy.system.Traffic;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;

/** The sending side of a WebSocket. It never blocks, and knows how much the client has yet to take. Thread-safe. */
final class Outlet {
    private final Session session;
    private final Traffic traffic;
    private final Runnable onDrained;
    private final AtomicLong waitingChars = new AtomicLong();
    private volatile long progressNanos = System.nanoTime();

    Outlet(Session session, Traffic traffic, Runnable onDrained) {
        this.session = session;
        this.traffic = traffic;
        this.onDrained = onDrained;
    }

    void send(String message) {
        int chars = message.length();
        if (waitingChars.getAndAdd(chars) == 0) {
            progressNanos = System.nanoTime();
        }
        traffic.bytesSent.add(message.getBytes(StandardCharsets.UTF_8).length);
        // After a failure the connection closes, and that ends the subscription.
        session.sendText(message, Callback.from(() -> sent(chars), failure -> {}));
    }

    private void sent(int chars) {
        progressNanos = System.nanoTime();
        if (waitingChars.addAndGet(-chars) == 0) {
            onDrained.run();
        }
    }

    long waitingChars() {
        return waitingChars.get();
    }

    /** Whether something has been waiting for this long with nothing taken. */
    boolean isStalled(Duration timeout) {
        return waitingChars() > 0 && System.nanoTime() - progressNanos > timeout.toNanos();
    }

    void ping() {
        if (waitingChars() == 0) {
            session.sendPing(ByteBuffer.allocate(0), Callback.NOOP);
        }
    }

    /** Closes after all that is waiting. */
    void close(int code, String reason) {
        session.close(code, reason, Callback.NOOP);
    }
}
