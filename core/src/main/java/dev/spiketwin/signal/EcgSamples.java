package dev.spiketwin.signal;

import dev.spiketwin.Seeds;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;

/** Adds up a synthetic ECG's beats, wander and noise for rising sample indices, holding only the beats in reach. */
final class EcgSamples implements LongToDoubleFunction {
    private static final double[] WANDER_HZ = {0.053, 0.13, 0.29};

    private final EcgRecipe recipe;
    private final EcgRhythm rhythm;
    private final long noiseSeed;
    private final double[] wanderPhaseTurns;
    private final Deque<EcgBeat> inReach = new ArrayDeque<>();
    private EcgBeat upcoming;

    EcgSamples(EcgRecipe recipe) {
        this.recipe = recipe;
        this.rhythm = new EcgRhythm(recipe);
        this.noiseSeed = Seeds.derive(recipe.seed, "ECG noise");
        this.wanderPhaseTurns = DoubleStream.generate(Seeds.random(recipe.seed, "ECG wander")::nextDouble)
                .limit(WANDER_HZ.length)
                .toArray();
        this.upcoming = rhythm.next();
    }

    @Override
    public double applyAsDouble(long index) {
        double seconds = index / recipe.rateHz;
        moveTo(seconds);
        double millivolts = recipe.noiseMillivolts * GeneratedSignal.noise(noiseSeed, index) + wander(seconds);
        for (EcgBeat beat : inReach) {
            millivolts += beat.millivoltsAt(seconds);
        }
        return recipe.gain * millivolts;
    }

    private void moveTo(double seconds) {
        double earliest = seconds - EcgBeat.REACH_SECONDS;
        while (!inReach.isEmpty() && inReach.getFirst().timeSeconds() < earliest) {
            inReach.removeFirst();
        }
        for (; upcoming.timeSeconds() < seconds + EcgBeat.REACH_SECONDS; upcoming = rhythm.next()) {
            if (upcoming.timeSeconds() >= earliest) {
                inReach.addLast(upcoming);
            }
        }
    }

    private double wander(double seconds) {
        double sum = 0;
        for (int i = 0; i < WANDER_HZ.length; i++) {
            sum += GeneratedSignal.sineOfTurns(WANDER_HZ[i] * seconds + wanderPhaseTurns[i]);
        }
        return recipe.wanderMillivolts * sum / WANDER_HZ.length;
    }
}
