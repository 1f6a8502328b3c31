package dev.spiketwin.engine;

import dev.spiketwin.InputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** The envelope of saved state: a format version, the shape of the network, the state, and a checksum. */
final class Snapshot {
    private static final long FORMAT = 0x5350_4B54_5354_0001L; // "SPKTST", version 1

    private Snapshot() {}

    static byte[] save(long shape, Consumer<StateExchange> parts) {
        StateExchange state = StateExchange.saving();
        state.value(FORMAT);
        state.value(shape);
        parts.accept(state);
        state.value(checksum(state.saved()));
        ByteBuffer saved = state.saved();
        byte[] bytes = new byte[saved.remaining()];
        saved.get(bytes);
        return bytes;
    }

    static void restore(byte[] saved, long shape, Consumer<StateExchange> parts) {
        ByteBuffer bytes = ByteBuffer.wrap(saved);
        int checksumAt = saved.length - Long.BYTES;
        if (saved.length < 3 * Long.BYTES || bytes.getLong() != FORMAT) {
            throw new InputException("these bytes are not a saved simulation state of format 1");
        }
        if (bytes.getLong(checksumAt) != checksum(ByteBuffer.wrap(saved, 0, checksumAt))) {
            throw new InputException("the saved state is damaged or cut short: its checksum does not match");
        }
        if (bytes.getLong() != shape) {
            throw new InputException("the saved state belongs to a network of another shape or time step");
        }
        try {
            parts.accept(StateExchange.restoring(bytes));
        } catch (BufferUnderflowException e) {
            throw new InputException("the saved state holds less than this simulation needs", e);
        }
    }

    private static long checksum(ByteBuffer bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return checksum.getValue();
    }
}
