package dev.spiketwin.signal;

import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import java.util.function.DoubleUnaryOperator;

/** Test signals without a unit, computed as they are read and equal on every JDK. */
public final class Waveforms {
    private Waveforms() {}

    /** Samples a function of the time in seconds. */
    public static Signal of(String name, DoubleUnaryOperator valueAtSeconds, double durationSeconds, double rateHz) {
        long count = GeneratedSignal.sampleCount(durationSeconds, rateHz);
        return new GeneratedSignal(
                name, "", rateHz, count, () -> index -> valueAtSeconds.applyAsDouble(index / rateHz));
    }

    /** A sine that starts at zero and rises. */
    public static Signal sine(double frequencyHz, double amplitude, double durationSeconds, double rateHz) {
        requireRepresentable(frequencyHz, rateHz);
        Require.finite("the amplitude", amplitude);
        return of("sine", time -> amplitude * GeneratedSignal.sineOfTurns(frequencyHz * time), durationSeconds, rateHz);
    }

    /** A sine whose frequency moves linearly from the first to the second over the duration. */
    public static Signal chirp(double fromHz, double toHz, double amplitude, double durationSeconds, double rateHz) {
        requireRepresentable(fromHz, rateHz);
        requireRepresentable(toHz, rateHz);
        Require.finite("the amplitude", amplitude);
        double hertzASecond = (toHz - fromHz) / Require.positive("the duration", durationSeconds);
        return of(
                "chirp",
                time -> amplitude * GeneratedSignal.sineOfTurns((fromHz + hertzASecond * time / 2) * time),
                durationSeconds,
                rateHz);
    }

    /** Independent normal samples of mean zero. */
    public static Signal whiteNoise(long seed, double standardDeviation, double durationSeconds, double rateHz) {
        Require.nonNegative("the standard deviation", standardDeviation);
        long stream = Seeds.derive(seed, "white noise");
        long count = GeneratedSignal.sampleCount(durationSeconds, rateHz);
        return new GeneratedSignal(
                "noise", "", rateHz, count, () -> index -> standardDeviation * GeneratedSignal.noise(stream, index));
    }

    private static void requireRepresentable(double frequencyHz, double rateHz) {
        double nyquistHz = Require.positive("the sampling rate", rateHz) / 2;
        Require.inRange("the frequency, which half the sampling rate limits,", frequencyHz, 0, nyquistHz);
    }
}
