package dev.spiketwin.detect.keyword;

import dev.spiketwin.signal.Resampler;
import dev.spiketwin.signal.Signal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;

/** Brings any recording to one form: one channel at one rate, without offset or hum, cut to the word. */
final class WordCutter {
    /** Under 8 kHz, so that the band's edge, which every recorder and resampler shapes differently, is never used. */
    static final double RATE_HZ = 7200;

    private static final double MAX_RATE_HZ = 768_000;
    private static final int MAX_SECONDS = 120;
    private static final double MIN_SECONDS = 0.05;
    private static final double HIGH_PASS_HZ = 150;

    /** A steady sound under -70 dBFS is the noise of the microphone or of rounding. */
    private static final double FAINT_POWER = 1e-7;

    /** Lifts weak fricatives towards the level of vowels, so that they are not cut off. */
    private static final double FRICATIVE_EMPHASIS = 0.9;

    private static final int WHITE_LAGS = 8;
    private static final double WHITE_CORRELATION = 0.2;

    private WordCutter() {}

    static double[] cut(Utterance utterance, Consumer<String> warnings) {
        Signal loudest = utterance.channels().size() == 1 ? utterance.channels().get(0) : loudest(utterance);
        double[] sound = centred(withoutPadding(read(utterance, loudest)));
        if (power(sound) == 0) {
            throw utterance.problem("it is silent; expected a spoken word");
        }
        if (sound.length < MIN_SECONDS * loudest.rateHz()) {
            throw utterance.problem("its sound lasts only " + Math.round(1000 * sound.length / loudest.rateHz())
                    + " ms; expected a word of 50 ms or more");
        }
        double[] samples = highPass(Resampler.resample(sound, loudest.rateHz(), RATE_HZ));
        Envelope envelope = new Envelope(samples, RATE_HZ, FRICATIVE_EMPHASIS);
        Envelope plain = new Envelope(samples, RATE_HZ, 0);
        if (envelope.isSteady() && plain.isSteady()) {
            if (power(samples) < FAINT_POWER || isWhite(samples)) {
                throw utterance.problem("it is silent but for steady noise; expected a spoken word");
            }
            warnings.accept(utterance.name() + ": it is a steady sound, from which no word stands out");
        }
        Envelope.Stretch word = envelope.word(plain);
        if (envelope.isLoudOutside(word)) {
            warnings.accept(utterance.name() + ": it holds several sounds, and only the loudest is used;"
                    + " put one word in each file");
        }
        return Arrays.copyOfRange(samples, word.from(), word.to());
    }

    /** The mean square. */
    static double power(double[] samples) {
        double sum = 0;
        for (double sample : samples) {
            sum += sample * sample;
        }
        return sum == 0 ? 0 : sum / samples.length;
    }

    private static boolean isWhite(double[] samples) {
        double limit = WHITE_CORRELATION * power(samples) * samples.length;
        for (int lag = 1; lag <= WHITE_LAGS; lag++) {
            double sum = 0;
            for (int i = lag; i < samples.length; i++) {
                sum += samples[i] * samples[i - lag];
            }
            if (Math.abs(sum) > limit) {
                return false;
            }
        }
        return true;
    }

    // A mix would add the noise of an unused channel, and cancel channels of opposite sign.
    private static Signal loudest(Utterance utterance) {
        return utterance.channels().stream()
                .max(Comparator.comparingDouble(channel -> power(centred(read(utterance, channel)))))
                .orElseThrow();
    }

    private static double[] read(Utterance utterance, Signal signal) {
        requireSpeechFormat(utterance, signal);
        double[] samples = signal.samples(0, (int) signal.sampleCount());
        for (int i = 0; i < samples.length; i++) {
            if (!(Math.abs(samples[i]) < 1e30)) {
                throw utterance.problem("sample " + i + " is " + samples[i] + "; expected a number of about -1 to 1");
            }
        }
        return samples;
    }

    private static void requireSpeechFormat(Utterance utterance, Signal signal) {
        if (signal.sampleCount() == 0) {
            throw utterance.problem("it is empty: it holds no samples");
        }
        if (signal.rateHz() < RATE_HZ || signal.rateHz() > MAX_RATE_HZ) {
            throw utterance.problem("its sampling rate is " + Math.round(signal.rateHz()) + " Hz; expected "
                    + Math.round(RATE_HZ) + " to " + Math.round(MAX_RATE_HZ) + " Hz");
        }
        if (signal.durationSeconds() > MAX_SECONDS) {
            throw utterance.problem("it lasts " + (long) Math.ceil(signal.durationSeconds())
                    + " s; expected one word in at most " + MAX_SECONDS + " s");
        }
    }

    // Before all else, so that digital silence changes neither the mean nor the grid of the resampler.
    private static double[] withoutPadding(double[] samples) {
        int from = 0;
        int to = samples.length;
        while (from < to && samples[from] == 0) {
            from++;
        }
        while (from < to && samples[to - 1] == 0) {
            to--;
        }
        return Arrays.copyOfRange(samples, from, to);
    }

    // The mean is taken relative to the first sample, so that a constant becomes exactly 0.
    private static double[] centred(double[] samples) {
        double sum = 0;
        for (double sample : samples) {
            sum += sample - samples[0];
        }
        double mean = sum / Math.max(1, samples.length);
        return Arrays.stream(samples).map(sample -> sample - samples[0] - mean).toArray();
    }

    private static double[] highPass(double[] samples) {
        double pole = StrictMath.exp(-2 * Math.PI * HIGH_PASS_HZ / RATE_HZ);
        double[] filtered = new double[samples.length];
        for (int i = 1; i < samples.length; i++) {
            filtered[i] = pole * (filtered[i - 1] + samples[i] - samples[i - 1]);
        }
        return filtered;
    }
}
