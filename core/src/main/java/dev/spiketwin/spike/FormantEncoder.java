package dev.spiketwin.spike;

import dev.spiketwin.internal.Require;
import dev.spiketwin.signal.Resampler;
import java.util.Arrays;

/**
 * Turns speech into spikes on 32 frequency channels: every millisecond, one on the channel of each of up to four
 * formants (Nilsson 2023, paper D, section 2.1). The level of the recording does not matter. Immutable.
 *
 * <p>The formants are the resonances of an eighth-order linear predictor, fitted to pre-emphasised Hann frames of 256
 * samples, every 128, at twice the bandwidth. Frames 40 dB below the strongest have none.
 */
public final class FormantEncoder {
    public static final int CHANNELS = 32;

    private static final int FORMANTS = 4;
    private static final int FRAME_SAMPLES = 256;
    private static final int HOP_SAMPLES = 128;
    private static final double PRE_EMPHASIS = 0.9;
    private static final double QUIETEST_ENERGY = 1e-4;
    private static final double[] WINDOW = hann();

    private final double bandwidthHz;

    private FormantEncoder(double bandwidthHz) {
        this.bandwidthHz = bandwidthHz;
    }

    /**
     * Channels of equal width from 0 to a frequency between 2 and 8 kHz. At 4 kHz they are 125 Hz wide. Recordings of
     * different rates give the same spikes if it is at most 0.45 of each rate; above that, the band's edge differs.
     */
    public static FormantEncoder upTo(double bandwidthHz) {
        return new FormantEncoder(Require.inRange("the formant bandwidth in Hz", bandwidthHz, 2000, 8000));
    }

    public double channelWidthHz() {
        return bandwidthHz / CHANNELS;
    }

    /** The spikes of samples at any rate from twice the bandwidth up. Silence has none. */
    public Spikes encode(double[] samples, double rateHz) {
        double analysisHz = 2 * bandwidthHz;
        Require.inRange("the sampling rate in Hz", rateHz, analysisHz, 1e6);
        for (double sample : samples) {
            Require.finite("a sample", sample);
        }
        double[][] frames = formantAngles(Resampler.resample(samples, rateHz, analysisHz));
        Spikes.Builder spikes = Spikes.builder();
        for (long millis = 0; millis * rateHz < 1000.0 * samples.length; millis++) {
            double position = millis * analysisHz / (1000.0 * HOP_SAMPLES);
            int before = (int) position;
            long channels = channelsBetween(frames[before], frames[before + 1], position - before);
            for (; channels != 0; channels &= channels - 1) {
                spikes.accept(1000 * millis, Long.numberOfTrailingZeros(channels));
            }
        }
        return spikes.build();
    }

    /** One bit for each channel. A track that only one frame has follows the nearer frame. */
    private static long channelsBetween(double[] before, double[] after, double share) {
        double[] nearer = share < 0.5 ? before : after;
        long channels = 0;
        for (int track = 0; track < nearer.length; track++) {
            boolean inBoth = track < before.length && track < after.length;
            double angle = inBoth ? before[track] + share * (after[track] - before[track]) : nearer[track];
            channels |= 1L << Math.min(CHANNELS - 1, (int) (angle / Math.PI * CHANNELS));
        }
        return channels;
    }

    private static double[][] formantAngles(double[] samples) {
        double[][] correlations = new double[samples.length / HOP_SAMPLES + 2][];
        Arrays.setAll(
                correlations, i -> LinearPrediction.autocorrelation(frame(samples, i * HOP_SAMPLES), 2 * FORMANTS));
        double strongest =
                Arrays.stream(correlations).mapToDouble(sums -> sums[0]).max().orElseThrow();
        return Arrays.stream(correlations)
                .map(sums -> sums[0] > QUIETEST_ENERGY * strongest
                        ? LinearPrediction.rootAngles(LinearPrediction.polynomial(sums))
                        : new double[0])
                .toArray(double[][]::new);
    }

    private static double[] frame(double[] samples, int centre) {
        double[] frame = new double[FRAME_SAMPLES];
        int start = centre - FRAME_SAMPLES / 2;
        for (int at = Math.max(0, start); at < Math.min(samples.length, start + FRAME_SAMPLES); at++) {
            frame[at - start] = WINDOW[at - start] * (samples[at] - (at == 0 ? 0 : PRE_EMPHASIS * samples[at - 1]));
        }
        return frame;
    }

    private static double[] hann() {
        double[] window = new double[FRAME_SAMPLES];
        Arrays.setAll(window, i -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / FRAME_SAMPLES));
        return window;
    }
}
