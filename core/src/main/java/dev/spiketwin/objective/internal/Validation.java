package dev.spiketwin.objective.internal;

import java.util.List;

/**
 * What a solution did on fresh data. A figure that does not apply is NaN.
 *
 * @param latencySeconds the median, from the input that settles the answer to the answer
 * @param energyJoules modelled, of the whole validation
 * @param seconds of model time, in which that energy was spent
 */
public record Validation(
        List<Check> checks, double latencySeconds, double worstLatencySeconds, double energyJoules, double seconds) {
    static final Validation NONE = ofChecks(List.of());

    static Validation ofChecks(List<Check> checks) {
        return new Validation(checks, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    double powerWatts() {
        return energyJoules / seconds;
    }
}
