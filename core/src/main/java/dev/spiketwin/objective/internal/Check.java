package dev.spiketwin.objective.internal;

import dev.spiketwin.objective.Proportion;
import dev.spiketwin.objective.Verdict;
import dev.spiketwin.report.Numbers;
import java.util.Optional;

/**
 * One requirement, and what the validation found.
 *
 * @param isMinimum whether the limit is to be reached, or kept below
 * @param counted the trials behind a rate; empty for an amount such as the power, which has no interval
 */
public record Check(String name, boolean isMinimum, double limit, double measured, Optional<Proportion> counted) {
    private static final int MOST_TRIALS_ADVISED = 1_000_000;

    static Check atLeast(String name, double minRate, Proportion counted) {
        return new Check(name, true, minRate, counted.rate(), Optional.of(counted));
    }

    static Check atMost(String name, double maxRate, Proportion counted) {
        return new Check(name, false, maxRate, counted.rate(), Optional.of(counted));
    }

    static Check budget(String name, double limit, double used) {
        return new Check(name, false, limit, used, Optional.empty());
    }

    public Verdict verdict() {
        return counted.map(this::verdictOn).orElse(measured <= limit ? Verdict.PASS : Verdict.FAIL);
    }

    public String limitText() {
        return (isMinimum ? "at least " : "at most ") + Numbers.format(limit);
    }

    public String measuredText() {
        return counted.map(rate -> rate.count() + " of " + rate.trials()).orElse(Numbers.format(measured, 3));
    }

    public String intervalText() {
        return counted.map(rate -> Numbers.format(rate.low(), 3) + " to " + Numbers.format(rate.high(), 3))
                .orElse("");
    }

    /** If even trials without a single error could not have passed, how many it would take. */
    Optional<String> advice() {
        return counted.filter(rate -> flawless(rate.trials()) != Verdict.PASS).map(rate -> {
            long needed = rate.trials();
            while (needed < MOST_TRIALS_ADVISED && flawless(needed) != Verdict.PASS) {
                needed++;
            }
            return needed >= MOST_TRIALS_ADVISED
                    ? "No number of trials can prove a rate of " + limitText() + "; allow some errors."
                    : "A rate of " + limitText() + " takes " + needed + " different trials or more to show.";
        });
    }

    private Verdict flawless(long trials) {
        return verdictOn(new Proportion(isMinimum ? trials : 0, trials));
    }

    private Verdict verdictOn(Proportion rate) {
        return isMinimum ? rate.atLeast(limit) : rate.atMost(limit);
    }
}
