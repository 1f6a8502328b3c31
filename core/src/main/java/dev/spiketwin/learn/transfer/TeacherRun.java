package dev.spiketwin.learn.transfer;

import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.EchoStateNetwork;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A teacher's answer to noise, frame by frame, with each unit scaled to mean 0 and variance 1. */
final class TeacherRun {
    static final long FRAME_MICROS = 10_000;
    static final double FRAME_SECONDS = 1e-6 * FRAME_MICROS;

    final int frames;
    /** By unit, the state at the end of each frame. */
    private final double[][] states;

    TeacherRun(EchoStateNetwork teacher, HeldNoise noise) {
        frames = (int) (noise.durationMicros() / FRAME_MICROS);
        states = new double[teacher.unitCount()][frames];
        double[] state = new double[teacher.unitCount()];
        for (int frame = 0; frame < frames; frame++) {
            state = teacher.next(state, noise.level(frame * FRAME_MICROS + FRAME_MICROS / 2));
            for (int unit = 0; unit < state.length; unit++) {
                states[unit][frame] = state[unit];
            }
        }
        Arrays.stream(states).forEach(TeacherRun::standardise);
    }

    static void requireLongEnough(HeldNoise noise) {
        Require.inRange("the teaching noise's duration in seconds", 1e-6 * (double) noise.durationMicros(), 5, 600);
    }

    private static void standardise(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        double variance =
                Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / values.length;
        double scale = variance > 1e-18 ? 1 / Math.sqrt(variance) : 0;
        Arrays.setAll(values, i -> scale * (values[i] - mean));
    }

    int unitCount() {
        return states.length;
    }

    /** What a synapse must receive in a frame for its current to follow a unit: {@code x + tau dx/dt}. */
    IntToDoubleFunction drive(int unit, double synapseTauSeconds) {
        double kept = StrictMath.exp(-FRAME_SECONDS / synapseTauSeconds);
        double[] x = states[unit];
        return frame -> (x[frame] - kept * x[Math.max(0, frame - 1)]) / (1 - kept);
    }
}
