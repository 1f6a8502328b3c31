package dev.spiketwin.detect.keyword;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The power of a recording around each sample, from which the word is found. All its levels are relative. */
final class Envelope {
    private static final double FINE_SECONDS = 0.02;

    /** Long enough that a click is not taken for the word. */
    private static final double SYLLABLE_SECONDS = 0.1;

    /** Longer than the closure of a stop consonant. */
    private static final double PAUSE_SECONDS = 0.25;

    /** The word ends 26 dB below its loudest syllable, or 4 dB above the background if that is higher. */
    private static final double EDGE_OF_PEAK = 2.5e-3;

    private static final double EDGE_OF_BACKGROUND = 2.5;

    /** Noise stays within this ratio of power from window to window; speech does not. */
    private static final double STEADY_RATIO = 4;

    /** A drawn-out vowel is steady too, and weak after emphasis, but before it is within 15 dB of the loudest. */
    private static final double BACKGROUND_OF_VOWEL = 0.03;

    private static final int BACKGROUND_WINDOWS = 12;

    /** Samples from one up to, but not at, another. */
    record Stretch(int from, int to) {}

    private final double[] energyBefore;
    private final int length;
    private final int fine;
    private final int syllable;
    private final int pause;
    private final int loudest;
    private final double[] windows;

    /** The pre-emphasis is the share of each sample that is taken from the next. */
    Envelope(double[] samples, double rateHz, double preEmphasis) {
        length = samples.length;
        fine = (int) (FINE_SECONDS * rateHz);
        syllable = (int) (SYLLABLE_SECONDS * rateHz);
        pause = (int) (PAUSE_SECONDS * rateHz);
        energyBefore = new double[length + 1];
        for (int i = 1; i < length; i++) {
            double emphasised = samples[i] - preEmphasis * samples[i - 1];
            energyBefore[i + 1] = energyBefore[i] + emphasised * emphasised;
        }
        loudest = loudestIn(0, length, syllable);
        windows = IntStream.range(0, length / fine)
                .mapToDouble(window -> power(window * fine + fine / 2, fine))
                .toArray();
    }

    /** The loudest syllable and all that joins it without a pause. {@code plain} is this envelope without emphasis. */
    Stretch word(Envelope plain) {
        double peak = power(loudest, syllable);
        double background = background(plain);
        // Above so loud a background, nothing of the word would be left.
        double edge =
                Math.max(EDGE_OF_PEAK * peak, background < peak / STEADY_RATIO ? EDGE_OF_BACKGROUND * background : 0);
        int start = loudestIn(Math.max(0, loudest - syllable / 2), Math.min(length, loudest + syllable / 2), fine);
        return new Stretch(lastAbove(edge, start, -1), lastAbove(edge, start, 1) + 1);
    }

    /** Whether a syllable elsewhere comes within 6 dB of the loudest. */
    boolean isLoudOutside(Stretch word) {
        double rival = power(loudest, syllable) / 4;
        return IntStream.range(0, length)
                .filter(i -> i < word.from - syllable || i > word.to + syllable)
                .anyMatch(i -> power(i, syllable) > rival);
    }

    /** Whether it is long enough to tell, and all of one level. */
    boolean isSteady() {
        return windows.length >= BACKGROUND_WINDOWS && isSteady(0, windows.length);
    }

    private boolean isSteady(int firstWindow, int count) {
        double[] sorted = Arrays.copyOfRange(windows, firstWindow, firstWindow + count);
        Arrays.sort(sorted);
        // The quietest tenth may be a fade or a dropout.
        return sorted[count - 1] < STEADY_RATIO * sorted[count / 10];
    }

    /** The power of the quietest steady stretch; 0 if there is none, as in a recording that is already cut. */
    private double background(Envelope plain) {
        int span = BACKGROUND_WINDOWS * fine;
        double loudestBackground = BACKGROUND_OF_VOWEL * plain.power(plain.loudest, syllable);
        return IntStream.rangeClosed(0, windows.length - BACKGROUND_WINDOWS)
                .filter(first -> isSteady(first, BACKGROUND_WINDOWS))
                .map(first -> first * fine + span / 2)
                .filter(centre -> plain.power(centre, span) < loudestBackground)
                .mapToDouble(centre -> power(centre, span))
                .min()
                .orElse(0);
    }

    private int lastAbove(double edge, int start, int direction) {
        int last = start;
        for (int i = start; i >= 0 && i < length && Math.abs(i - last) < pause; i += direction) {
            last = power(i, fine) > edge ? i : last;
        }
        return last;
    }

    private int loudestIn(int from, int to, int width) {
        int best = from;
        for (int i = from; i < to; i++) {
            best = power(i, width) > power(best, width) ? i : best;
        }
        return best;
    }

    private double power(int centre, int width) {
        return (energyBefore[Math.min(length, centre + width / 2)] - energyBefore[Math.max(0, centre - width / 2)])
                / width;
    }
}
