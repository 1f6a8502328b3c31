package dev.spiketwin.objective;

import java.util.Locale;

/** What some trials say about a requirement, from best to worst. */
public enum Verdict {
    /** The whole confidence interval meets the requirement. */
    PASS,
    /** Part of the interval meets it; more trials might decide. */
    INCONCLUSIVE,
    /** None of the interval meets it. */
    FAIL;

    /** The verdict on two requirements that must both hold. */
    public Verdict and(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
