package dev.spiketwin.detect.keyword.internal;

import dev.spiketwin.Seeds;
import java.util.List;

/** Vowels whose second formant rises, falls or stays. They are sums of harmonics, so exact at any sampling rate. */
public final class SyntheticSpeech {
    public static final List<String> WORDS = List.of("down", "flat", "up");
    private static final double SECONDS = 0.3;

    private SyntheticSpeech() {}

    /** The voice decides the pitch and the length of the vocal tract. */
    public static double[] say(String word, int voice, double rateHz) {
        double pitchHz = 100 + 40 * Seeds.random(voice, "pitch").nextDouble();
        double scale = 0.95 + 0.1 * Seeds.random(voice, "tract").nextDouble();
        double sweepHz = 1000 * (WORDS.indexOf(word) - 1);
        double[] samples = new double[(int) (SECONDS * rateHz)];
        for (int i = 0; i < samples.length; i++) {
            double seconds = i / rateHz;
            double secondHz = 1500 + sweepHz * (seconds / SECONDS - 0.5);
            double phase = 2 * Math.PI * pitchHz * seconds;
            double twiceCosine = 2 * StrictMath.cos(phase);
            double before = 0;
            double sine = StrictMath.sin(phase);
            for (int harmonic = 1; harmonic * pitchHz < 3900; harmonic++) {
                double hz = harmonic * pitchHz / scale;
                samples[i] += sine * (peak(hz, 500) + peak(hz, secondHz) / 2 + peak(hz, 2500) / 4 + peak(hz, 3200) / 8);
                double next = twiceCosine * sine - before;
                before = sine;
                sine = next;
            }
            samples[i] *= 0.1 * StrictMath.sin(Math.PI * seconds / SECONDS);
        }
        return samples;
    }

    private static double peak(double hz, double centreHz) {
        return 1 / Math.sqrt(1 + (hz - centreHz) * (hz - centreHz) / (50 * 50));
    }
}
