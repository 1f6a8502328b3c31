package dev.spiketwin.proxy.access;

import dev.spiketwin.proxy.wire.Problem;

/** A bucket that holds one second's worth of requests and fills at a steady rate. Thread-safe. */
public final class RateLimit {
    private final int perSecond;
    private double allowance;
    private long lastNanos = System.nanoTime();

    RateLimit(int perSecond) {
        this.perSecond = perSecond;
        allowance = perSecond;
    }

    /** Counts a request, or refuses it with a 429. */
    public synchronized void take() {
        if (refill() < 1) {
            throw Problem.busy("too many requests; expected at most " + perSecond + " a second");
        }
        allowance--;
    }

    synchronized boolean isFull() {
        return refill() >= perSecond;
    }

    private double refill() {
        long nowNanos = System.nanoTime();
        allowance = Math.min(perSecond, allowance + 1e-9 * (double) (nowNanos - lastNanos) * perSecond);
        lastNanos = nowNanos;
        return allowance;
    }
}
