package dev.spiketwin.device.spikey;

import dev.spiketwin.RandomStream;

/** Rounds weights to 4 bits. */
final class Levels {
    private static final double EXACT = 1e-4;

    private Levels() {}

    /** One of the two nearest levels, with chances that keep the mean. A weight on a level stays there. */
    static int round(double weightInSteps, RandomStream random) {
        double chance = random.nextDouble();
        double nearest = Math.rint(weightInSteps);
        double level = Math.abs(weightInSteps - nearest) < EXACT ? nearest : Math.floor(weightInSteps + chance);
        return (int) Math.min(Spikey.TOP_LEVEL, level);
    }
}
