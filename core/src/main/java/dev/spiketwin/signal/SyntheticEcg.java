package dev.spiketwin.signal;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Makes a labelled, seeded ECG of one lead, in millivolts. Each wave is a Gaussian bump, as in McSharry et al. 2003,
 * with textbook sizes. It is for demonstrations and tests: real recordings are far more varied.
 *
 * <pre>{@code
 * LabelledSignal ecg = SyntheticEcg.seeded(1).withDurationSeconds(300).withVentricularBeats(0.1).generate();
 * }</pre>
 *
 * <p>Instances are immutable. The seed picks the rhythm and the noise; all seeds share one heart, so a detector trained
 * on one seed can be tested on another. Beats are labelled at their R wave, or where it would have been: "N" normal,
 * "V" premature ventricular, "A" premature atrial, or "no-P", "no-QRS" or "no-T" if it lacks that wave.
 */
public final class SyntheticEcg {
    /** The parts of a normal beat. */
    public enum Wave {
        P,
        QRS,
        T;

        /** The label of a beat that lacks this wave: "no-P", "no-QRS" or "no-T". */
        String missingLabel() {
            return "no-" + name();
        }
    }

    private final EcgRecipe recipe;

    private SyntheticEcg(EcgRecipe recipe) {
        this.recipe = recipe;
    }

    /** A minute at 360 Hz and 72 beats a minute, a tenth of them ventricular, with mild variation, noise and wander. */
    public static SyntheticEcg seeded(long seed) {
        return new SyntheticEcg(new EcgRecipe(seed));
    }

    /** A longer signal starts with the same samples as a shorter one. */
    public SyntheticEcg withDurationSeconds(double seconds) {
        return with(copy -> copy.durationSeconds = Require.positive("the duration", seconds));
    }

    /** The sampling rate, which does not move the beats. */
    public SyntheticEcg withRateHz(double rateHz) {
        return with(copy -> copy.rateHz = Require.positive("the sampling rate", rateHz));
    }

    /** Scales everything, noise too. A negative gain swaps the electrodes. */
    public SyntheticEcg withGain(double gain) {
        return with(copy -> copy.gain = Require.finite("the gain", gain));
    }

    /** The mean heart rate, from 20 to 240. The first beat comes 0.4 of an interval after the start. */
    public SyntheticEcg withBeatsPerMinute(double rate) {
        return with(copy -> copy.beatsPerMinute = Require.inRange("the heart rate", rate, 20, 240));
    }

    /** How much intervals and heights vary, as a fraction up to 0.2 (default 0.05). With 0, all beats are alike. */
    public SyntheticEcg withVariation(double fraction) {
        return with(copy -> copy.variation = Require.inRange("the variation", fraction, 0, 0.2));
    }

    /** The standard deviation of white noise (default 0.02). The R wave is about 1.1 mV high. */
    public SyntheticEcg withNoiseMillivolts(double standardDeviation) {
        return with(copy -> copy.noiseMillivolts = Require.nonNegative("the noise", standardDeviation));
    }

    /** The greatest excursion of the baseline, which drifts at 0.3 Hz and below (default 0.15). */
    public SyntheticEcg withWanderMillivolts(double amplitude) {
        return with(copy -> copy.wanderMillivolts = Require.nonNegative("the wander", amplitude));
    }

    /** The share of beats that are ventricular, up to 0.5: early, wide, of two shapes, with a compensatory pause. */
    public SyntheticEcg withVentricularBeats(double fraction) {
        return with(
                copy -> copy.ventricularShare = Require.inRange("the share of ventricular beats", fraction, 0, 0.5));
    }

    /** The share of beats that are early but of normal shape, up to 0.5 together with the ventricular ones. */
    public SyntheticEcg withAtrialBeats(double fraction) {
        return with(copy -> copy.atrialShare = Require.inRange("the share of atrial beats", fraction, 0, 0.5));
    }

    /** The share of regular beats that lack a wave (Cattaneo 2018, section 6.4.4). A beat lacks at most one. */
    public SyntheticEcg withMissing(Wave wave, double fraction) {
        Require.inRange("the share of beats without " + wave, fraction, 0, 1);
        return with(copy -> copy.missingShares.put(wave, fraction));
    }

    /** The signal with its labels, named "synthetic-SEED". Only the labels are held in memory. */
    public LabelledSignal generate() {
        Signal signal = signal();
        List<Annotation> labels = new ArrayList<>();
        EcgRhythm rhythm = new EcgRhythm(recipe);
        for (EcgBeat beat = rhythm.next(); beat.timeSeconds() < signal.durationSeconds(); beat = rhythm.next()) {
            labels.add(new Annotation(beat.timeSeconds(), beat.label()));
        }
        return new LabelledSignal("synthetic-" + recipe.seed, signal, labels);
    }

    /** The signal alone, which takes the same memory however long it is. */
    public Signal signal() {
        requireAtMost("ventricular and atrial beats", recipe.ventricularShare + recipe.atrialShare, 0.5);
        requireAtMost(
                "beats with a missing wave",
                recipe.missingShares.values().stream()
                        .mapToDouble(share -> share)
                        .sum(),
                1);
        long count = GeneratedSignal.sampleCount(recipe.durationSeconds, recipe.rateHz);
        return new GeneratedSignal("ECG", "mV", recipe.rateHz, count, () -> new EcgSamples(recipe));
    }

    private SyntheticEcg with(Consumer<EcgRecipe> change) {
        EcgRecipe copy = new EcgRecipe(recipe);
        change.accept(copy);
        return new SyntheticEcg(copy);
    }

    private static void requireAtMost(String kinds, double share, double limit) {
        if (share > limit + 1e-9) {
            throw new InputException("the shares of " + kinds + " add up to " + share + "; expected at most " + limit);
        }
    }
}
