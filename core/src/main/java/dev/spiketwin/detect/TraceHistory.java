package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.Tap;
import java.util.List;

/** Smooths every channel's activity with the time constants of some taps, and keeps the latest frames of it. */
final class TraceHistory {
    /** Makes the square root less steep at 0, where single spikes would stand out. */
    private static final float ROOT_OFFSET = 0.15f;

    private static final float NEGLIGIBLE = 1e-20f;

    private final Tap[] taps;
    private final int[] tauOfTap;
    private final float[] decays;
    private final float[] scales;
    private final float[] input;
    private final float[][] tracesByTau;
    private final float[][][] rootsByTauAndFrame;
    private final int frameMask;

    /** Can be read for any event up to {@code delayFrames} before the latest frame. */
    TraceHistory(List<Tap> taps, double[] channelScales, int delayFrames) {
        this.taps = taps.toArray(Tap[]::new);
        List<Double> taus = taps.stream().map(Tap::tauSeconds).distinct().toList();
        tauOfTap = taps.stream().mapToInt(tap -> taus.indexOf(tap.tauSeconds())).toArray();
        decays = new float[taus.size()];
        for (int tau = 0; tau < decays.length; tau++) {
            decays[tau] = (float) StrictMath.exp(-1e-6 * Layout.FRAME_MICROS / taus.get(tau));
        }
        scales = new float[channelScales.length];
        for (int channel = 0; channel < scales.length; channel++) {
            scales[channel] = (float) channelScales[channel];
        }
        input = new float[scales.length];
        int earliest =
                Math.min(0, taps.stream().mapToInt(Tap::offsetFrames).min().orElse(0));
        frameMask = 2 * Integer.highestOneBit(delayFrames - earliest + 1) - 1;
        tracesByTau = new float[decays.length][scales.length];
        rootsByTauAndFrame = new float[decays.length][frameMask + 1][scales.length];
    }

    int featureCount() {
        return taps.length * scales.length;
    }

    void add(long frame, short[] activity) {
        for (int channel = 0; channel < input.length; channel++) {
            // The offset keeps a silent trace clear of denormal numbers.
            input[channel] = scales[channel] * activity[channel] + NEGLIGIBLE;
        }
        for (int tau = 0; tau < decays.length; tau++) {
            float[] traces = tracesByTau[tau];
            float decay = decays[tau];
            for (int channel = 0; channel < traces.length; channel++) {
                traces[channel] = input[channel] + decay * (traces[channel] - input[channel]);
            }
            takeRoots(traces, rootsByTauAndFrame[tau][(int) frame & frameMask]);
        }
    }

    /** A square root, which evens out the noise of spike counts. It is odd, and linear near 0. */
    private static void takeRoots(float[] traces, float[] roots) {
        for (int channel = 0; channel < traces.length; channel++) {
            roots[channel] = traces[channel] / (float) Math.sqrt(Math.abs(traces[channel]) + ROOT_OFFSET);
        }
    }

    /** Writes what the taps see of an event at a frame. */
    void read(long eventFrame, double[] features) {
        for (int tap = 0; tap < taps.length; tap++) {
            float[] roots =
                    rootsByTauAndFrame[tauOfTap[tap]][(int) (eventFrame + taps[tap].offsetFrames()) & frameMask];
            double gain = taps[tap].gain();
            int start = tap * roots.length;
            for (int channel = 0; channel < roots.length; channel++) {
                features[start + channel] = gain * roots[channel];
            }
        }
    }
}
