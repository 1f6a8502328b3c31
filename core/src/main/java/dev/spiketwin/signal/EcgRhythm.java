package dev.spiketwin.signal;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.signal.EcgBeat.Bump;
import dev.spiketwin.signal.SyntheticEcg.Wave;
import java.util.List;
import java.util.Map;

/** The endless series of a synthetic ECG's beats. */
final class EcgRhythm {
    private static final double BREATHING_HZ = 0.25;
    private static final double MAYER_WAVE_HZ = 0.093;

    private final EcgRecipe recipe;
    private final RandomStream random;
    private final double meanIntervalSeconds;
    private final double phaseTurns;
    private double nextSinusSeconds;
    private double lastBeatSeconds;
    private boolean mayBeEarly;

    EcgRhythm(EcgRecipe recipe) {
        this.recipe = recipe;
        this.random = Seeds.random(recipe.seed, "ECG rhythm");
        this.meanIntervalSeconds = 60 / recipe.beatsPerMinute;
        this.phaseTurns = random.nextDouble();
        this.nextSinusSeconds = 0.4 * meanIntervalSeconds;
    }

    EcgBeat next() {
        // An early beat only follows a regular one, so it is drawn among those, which are 1 - early of all beats.
        double earlyShare = recipe.ventricularShare + recipe.atrialShare;
        double draw = mayBeEarly ? random.nextDouble() * (1 - earlyShare) : 1;
        EcgBeat beat = draw < recipe.ventricularShare ? ventricular() : draw < earlyShare ? atrial() : regular();
        mayBeEarly = draw >= earlyShare;
        lastBeatSeconds = beat.timeSeconds();
        return beat;
    }

    private EcgBeat regular() {
        double time = nextSinusSeconds;
        nextSinusSeconds += interval();
        double draw = random.nextDouble();
        for (Map.Entry<Wave, Double> missing : recipe.missingShares.entrySet()) {
            draw -= missing.getValue();
            if (draw < 0) {
                return beat(time, missing.getKey().missingLabel(), EcgBeat.without(missing.getKey()));
            }
        }
        return beat(time, "N", EcgBeat.NORMAL);
    }

    /** The sinus node keeps its pace and one of its beats is lost, which makes the pause fully compensatory. */
    private EcgBeat ventricular() {
        double time = early(0.58, 0.74);
        nextSinusSeconds += interval();
        return beat(time, "V", random.nextDouble() < 0.65 ? EcgBeat.VENTRICULAR_UPRIGHT : EcgBeat.VENTRICULAR_INVERTED);
    }

    /** An atrial beat resets the sinus node, so the pause after it is not compensatory. */
    private EcgBeat atrial() {
        double time = early(0.62, 0.8);
        nextSinusSeconds = time + interval();
        return beat(time, "A", EcgBeat.NORMAL);
    }

    private double early(double leastFraction, double mostFraction) {
        return lastBeatSeconds + (nextSinusSeconds - lastBeatSeconds) * random.nextDouble(leastFraction, mostFraction);
    }

    /** Breathing, the slower blood-pressure wave and chance each give a third of the variance. */
    private double interval() {
        double slowWave = GeneratedSignal.sineOfTurns(MAYER_WAVE_HZ * nextSinusSeconds + 2 * phaseTurns);
        double swing = Math.sqrt(2.0 / 3) * (breath(nextSinusSeconds) + slowWave) + random.nextDouble(-1, 1);
        return meanIntervalSeconds * (1 + recipe.variation * swing);
    }

    private EcgBeat beat(double timeSeconds, String label, List<Bump> shape) {
        double height = 1 + recipe.variation * (breath(timeSeconds) + random.nextDouble(-1, 1));
        // Bazett 1920: the QT interval goes with the square root of the beat interval.
        return new EcgBeat(timeSeconds, label, shape, height, Math.sqrt(meanIntervalSeconds));
    }

    private double breath(double seconds) {
        return GeneratedSignal.sineOfTurns(BREATHING_HZ * seconds + phaseTurns);
    }
}
