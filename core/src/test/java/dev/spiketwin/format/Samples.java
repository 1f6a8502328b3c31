package dev.spiketwin.format;

import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;

/** Reads signals into arrays. */
final class Samples {
    private Samples() {}

    static double[] of(Signal signal) {
        return of(signal, 0, (int) signal.sampleCount());
    }

    /** Reads in chunks of an awkward size, and never asks for a sample beyond the range. */
    static double[] of(Signal signal, long from, int count) {
        double[] samples = new double[count];
        try (SampleReader reader = signal.open(from)) {
            for (int done = 0; done < count; ) {
                double[] buffer = new double[Math.min(1013, count - done)];
                int read = reader.read(buffer);
                if (read == 0) {
                    throw new AssertionError("the signal ends after " + done + " of " + count + " samples");
                }
                System.arraycopy(buffer, 0, samples, done, read);
                done += read;
            }
        }
        return samples;
    }
}
