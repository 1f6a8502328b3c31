package dev.spiketwin.format.internal;

import dev.spiketwin.InputException;
import java.util.Locale;

/**
 * What one file may ask for: half the heap, and seconds of arithmetic. A small file can describe arrays of any size.
 */
public final class Allowance {
    private static final double LARGEST_ARRAY_BYTES = Integer.MAX_VALUE - 16;
    private static final double MAX_OPERATIONS = 1e9;
    private static final double MEGABYTE = 1 << 20;

    private final double totalBytes = Runtime.getRuntime().maxMemory() / 2.0;
    private final String subject;
    private double claimedBytes;
    private double operations;

    /** The subject starts each message. */
    public Allowance(String subject) {
        this.subject = subject;
    }

    /** Counts bytes that are about to be allocated and kept. They come as a double, which cannot overflow. */
    public void claim(double bytes, String what) {
        require(bytes, what);
        claimedBytes += bytes;
    }

    /** Counts arithmetic that is about to be done. */
    public void work(double count, String what) {
        operations += count;
        if (operations > MAX_OPERATIONS) {
            throw new InputException(subject + ": " + what + " would take over a billion operations to set up");
        }
    }

    /** Checks that there is room for bytes that are soon let go. */
    public void require(double bytes, String what) {
        if (bytes > LARGEST_ARRAY_BYTES) {
            throw new InputException(String.format(
                    Locale.ROOT, "%s: %s would take %.0f MB; the limit is 2048", subject, what, bytes / MEGABYTE));
        }
        if (claimedBytes + bytes > totalBytes) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: with %s it would take %.0f MB, over half of Java's memory; if it is really that large, allow"
                            + " more, as in JAVA_OPTS=-Xmx8g",
                    subject,
                    what,
                    (claimedBytes + bytes) / MEGABYTE));
        }
    }
}
