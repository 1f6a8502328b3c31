package dev.spiketwin.detect;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;

/**
 * A signal as it might also have been recorded: upside down, or with bursts of hiss and of slow swings, as muscles and
 * moving electrodes cause them.
 *
 * @param noiseLevel the noise's greatest standard deviation, in the signal's unit
 */
record Disturbance(Signal source, double sign, double noiseLevel, long seed) implements Signal {
    private static final double BURST_SECONDS = 4;
    private static final double HISS_TAU_SECONDS = 0.005;
    private static final double SWING_TAU_SECONDS = 0.15;
    private static final double SWING_OVER_HISS = 3;

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public String unit() {
        return source.unit();
    }

    @Override
    public double rateHz() {
        return source.rateHz();
    }

    @Override
    public long sampleCount() {
        return source.sampleCount();
    }

    @Override
    public SampleReader open(long firstSample) {
        return new Reader(source.open(firstSample));
    }

    private final class Reader implements SampleReader {
        private final SampleReader clean;
        private final RandomStream random = Seeds.random(seed, "disturbance");
        private final double hissDecay = StrictMath.exp(-1 / (rateHz() * HISS_TAU_SECONDS));
        private final double swingDecay = StrictMath.exp(-1 / (rateHz() * SWING_TAU_SECONDS));
        private double hissLevel;
        private double swingLevel;
        private double hiss;
        private double swing;

        Reader(SampleReader clean) {
            this.clean = clean;
        }

        @Override
        public int read(double[] buffer) {
            int count = clean.read(buffer);
            for (int i = 0; i < count; i++) {
                buffer[i] = sign * buffer[i] + (noiseLevel == 0 ? 0 : nextNoise());
            }
            return count;
        }

        private double nextNoise() {
            if (random.nextDouble() * BURST_SECONDS * rateHz() < 1) {
                hissLevel = noiseLevel * random.nextDouble() * random.nextDouble();
                swingLevel = SWING_OVER_HISS * noiseLevel * random.nextDouble() * random.nextDouble();
            }
            hiss = hissDecay * hiss + hissLevel * innovation(hissDecay);
            swing = swingDecay * swing + swingLevel * innovation(swingDecay);
            return hiss + swing;
        }

        /** The kick that gives a leaky sum with this decay a standard deviation of 1. */
        private double innovation(double decay) {
            return Math.sqrt(12 * (1 - decay * decay)) * (random.nextDouble() - 0.5);
        }

        @Override
        public void close() {
            clean.close();
        }
    }
}
