package dev.spiketwin.detect.keyword;

import dev.spiketwin.signal.Resampler;
import dev.spiketwin.spike.FormantEncoder;
import java.util.Arrays;

/**
 * What the readout sees of a word: the square root of each neuron's rate, in spikes per millisecond, in each of a few
 * equal parts of the word. The parts keep the order of the sounds, and rates ignore the speed of speech.
 */
final class WordFeatures {
    private static final FormantEncoder FORMANTS = FormantEncoder.upTo(WordCutter.RATE_HZ / 2);
    private static final double[] SPEEDS = {0.97, 1, 1.03};

    private WordFeatures() {}

    /** The parts of a neuron are adjacent. */
    static double[] of(double[] word, KeywordNetwork network, int parts) {
        double partMicros = 1e6 * word.length / WordCutter.RATE_HZ / parts;
        double[] counts = new double[network.size() * parts];
        // A spike is shared between the two nearest parts, so that a small shift in time makes a small change.
        network.respond(FORMANTS.encode(word, WordCutter.RATE_HZ), (timeMicros, neuron) -> {
            double position = Math.max(0, Math.min(parts - 1, timeMicros / partMicros - 0.5));
            int part = (int) position;
            counts[neuron * parts + part] += 1 - (position - part);
            counts[neuron * parts + Math.min(parts - 1, part + 1)] += position - part;
        });
        return Arrays.stream(counts)
                .map(count -> Math.sqrt(1000 * count / partMicros))
                .toArray();
    }

    /** The mean over three speeds, which depends less on where the borders of frames and channels happen to fall. */
    static double[] steadied(double[] word, KeywordNetwork network, int parts) {
        double[] mean = new double[network.size() * parts];
        for (double speed : SPEEDS) {
            double[] features = of(Resampler.resample(word, speed, 1), network, parts);
            Arrays.setAll(mean, i -> mean[i] + features[i] / SPEEDS.length);
        }
        return mean;
    }

    /** The features of some neurons, in their order. */
    static double[] select(double[] features, int[] neurons, int parts) {
        double[] selected = new double[neurons.length * parts];
        Arrays.setAll(selected, i -> features[neurons[i / parts] * parts + i % parts]);
        return selected;
    }
}
