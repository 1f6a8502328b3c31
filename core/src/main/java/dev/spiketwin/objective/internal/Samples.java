package dev.spiketwin.objective.internal;

import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.signal.Signal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Signals that an objective holds itself, and checksums by which a signal is known under any name. */
final class Samples {
    private Samples() {}

    /** From the keys {@code samples} and {@code rateHz}, and called by the entry's path. */
    static Signal inline(Field entry) {
        double[] samples = entry.get("samples").numbers();
        if (samples.length == 0) {
            throw entry.get("samples").wrong("one or more numbers");
        }
        return Signal.of(entry.path(), "", rateHz(entry.get("rateHz")), samples);
    }

    static double rateHz(Field field) {
        return field.number(1, 1e6);
    }

    /** Of at most so many samples from one on, and then of a text. */
    static String sha256(Signal signal, long first, long count, String text) {
        MessageDigest digest = Checksums.newDigest();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
        signal.forEachSample(
                first, count, sample -> digest.update(bytes.putDouble(0, sample).array()));
        return HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    }
}
