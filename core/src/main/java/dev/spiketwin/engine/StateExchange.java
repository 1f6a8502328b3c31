package dev.spiketwin.engine;

import dev.spiketwin.engine.internal.SpikeQueue;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * Copies state to bytes or back. Each stateful part lists its variables once, in one method that serves both ways, so
 * saving and restoring cannot drift apart.
 */
final class StateExchange {
    private final boolean saving;
    private ByteBuffer bytes;

    private StateExchange(boolean saving, ByteBuffer bytes) {
        this.saving = saving;
        this.bytes = bytes;
    }

    static StateExchange saving() {
        return new StateExchange(true, ByteBuffer.allocate(1024));
    }

    static StateExchange restoring(ByteBuffer saved) {
        return new StateExchange(false, saved);
    }

    /** What has been saved. */
    ByteBuffer saved() {
        return bytes.duplicate().flip();
    }

    /** Returns the value to go on with: the given one when saving, the saved one when restoring. */
    long value(long value) {
        if (!saving) {
            return bytes.getLong();
        }
        if (bytes.remaining() < Long.BYTES) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity()).put(bytes.flip());
        }
        bytes.putLong(value);
        return value;
    }

    double value(double value) {
        return Double.longBitsToDouble(value(Double.doubleToRawLongBits(value)));
    }

    /** The length of a list whose elements follow. */
    int count(int count) {
        long exchanged = value(count);
        if (!saving && (exchanged < 0 || exchanged > bytes.remaining() / Long.BYTES)) {
            throw new BufferUnderflowException();
        }
        return (int) exchanged;
    }

    void queue(SpikeQueue spikes) {
        int size = count(spikes.size());
        if (saving) {
            for (int i = 0; i < size; i++) {
                value(spikes.timeMicros(i));
                value(spikes.address(i));
            }
        } else {
            spikes.clear();
            for (int i = 0; i < size; i++) {
                spikes.add(bytes.getLong(), (int) bytes.getLong());
            }
        }
    }

    void ints(int[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = (int) value(values[i]);
        }
    }

    void longs(long[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = value(values[i]);
        }
    }

    void floats(float[] values) {
        floats(values, 0, values.length);
    }

    void floats(float[] values, int from, int count) {
        for (int i = from; i < from + count; i++) {
            values[i] = Float.intBitsToFloat((int) value(Float.floatToRawIntBits(values[i])));
        }
    }

    void doubles(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = value(values[i]);
        }
    }
}
