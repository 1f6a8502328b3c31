package dev.spiketwin;

/** Splits one seed into independent random streams, so that a new use of randomness never shifts an old one. */
public final class Seeds {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private Seeds() {}

    /** The seed of the {@code index}-th of many alike things. */
    public static long derive(long seed, long index) {
        return mix(mix(seed + GOLDEN_GAMMA) + GOLDEN_GAMMA * (index + 1));
    }

    /** The seed for a named purpose, such as "wiring". */
    public static long derive(long seed, String purpose) {
        long derived = seed;
        for (int i = 0; i < purpose.length(); i++) {
            derived = derive(derived, purpose.charAt(i));
        }
        return derived;
    }

    /** A generator for a named purpose. Its stream is the same on every JDK. */
    public static RandomStream random(long seed, String purpose) {
        long derived = derive(seed, purpose);
        return new RandomStream(derive(derived, 0), derive(derived, 1));
    }

    // The SplitMix64 finaliser (Steele, Lea and Flood 2014).
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
