package dev.spiketwin.detect.keyword;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.signal.Resampler;
import java.util.ArrayList;
import java.util.List;

/** Copies of a word as from a longer or shorter vocal tract in some noise, so that a few speakers stand for many. */
final class Voices {
    private static final double LARGEST_SHIFT = 0.12;
    private static final double LOWEST_SNR_DB = 15;
    private static final double HIGHEST_SNR_DB = 35;

    private Voices() {}

    /** The word itself and then its copies, in turn higher and lower. */
    static List<double[]> of(double[] word, int copies, long seed) {
        RandomStream random = Seeds.random(seed, "voices");
        List<double[]> voices = new ArrayList<>(List.of(word));
        for (int copy = 0; copy < copies; copy++) {
            double speed = 1 + (copy % 2 == 0 ? LARGEST_SHIFT : -LARGEST_SHIFT) * random.nextDouble();
            double[] voice = Resampler.resample(word, speed, 1);
            double snrDb = LOWEST_SNR_DB + (HIGHEST_SNR_DB - LOWEST_SNR_DB) * random.nextDouble();
            // Uniform noise is cheap, and after the sums of a frame's spectrum it is as good as Gaussian.
            double width = Math.sqrt(12 * WordCutter.power(voice)) * StrictMath.pow(10, -snrDb / 20);
            for (int i = 0; i < voice.length; i++) {
                voice[i] += width * (random.nextDouble() - 0.5);
            }
            voices.add(voice);
        }
        return voices;
    }
}
