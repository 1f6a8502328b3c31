package dev.spiketwin.format.internal;

import dev.spiketwin.signal.SampleReader;
import java.util.Arrays;
import java.util.function.LongFunction;

/** Sample readers made of other readers. */
public final class Readers {
    private Readers() {}

    /** So many missing samples. */
    public static SampleReader missing(long samples) {
        return new SampleReader() {
            private long left = samples;

            @Override
            public int read(double[] buffer) {
                int count = (int) Math.min(buffer.length, left);
                Arrays.fill(buffer, 0, count, Double.NaN);
                left -= count;
                return count;
            }
        };
    }

    /**
     * Reads piece after piece, and opens none before its samples are asked for.
     *
     * @param pieceFrom reads from a sample to the end of the piece that holds it, which is one sample or more
     */
    public static SampleReader joined(long firstSample, long sampleCount, LongFunction<SampleReader> pieceFrom) {
        return new SampleReader() {
            private long next = firstSample;
            private SampleReader piece = missing(0);

            @Override
            public int read(double[] buffer) {
                int count = piece.read(buffer);
                if (count == 0 && next < sampleCount && buffer.length > 0) {
                    piece.close();
                    piece = pieceFrom.apply(next);
                    count = piece.read(buffer);
                }
                next += count;
                return count;
            }

            @Override
            public void close() {
                piece.close();
            }
        };
    }

    /** The index of the last of some ascending starts that is at or before a position. */
    public static int pieceAt(long[] starts, long position) {
        int found = Arrays.binarySearch(starts, position);
        return found >= 0 ? found : -found - 2;
    }
}
