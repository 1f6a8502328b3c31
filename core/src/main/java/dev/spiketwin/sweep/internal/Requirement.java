package dev.spiketwin.sweep.internal;

import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;

/** The limits, themselves allowed, within which a run's metric must lie. A metric without a value never does. */
record Requirement(String metric, double least, double most, Field source) {
    static Requirement read(String metric, Field typed) {
        if (!typed.node().isObject()) {
            throw typed.wrong("its limits, as in {at_least: 0.9} or {at_most: 20}");
        }
        Field field = typed.withKeys("at_least", "at_most");
        double least =
                field.optional("at_least").map(limit -> limit(metric, limit)).orElse(Double.NEGATIVE_INFINITY);
        double most =
                field.optional("at_most").map(limit -> limit(metric, limit)).orElse(Double.POSITIVE_INFINITY);
        if (field.node().isEmpty() || least > most) {
            throw typed.wrong("at_least, at_most or both, and limits that some value meets");
        }
        return new Requirement(metric, least, most, field);
    }

    private static double limit(String metric, Field field) {
        if (metric.matches("f1|(event_)?(sensitivity|precision)")) {
            return field.fraction();
        }
        return metric.endsWith("_s") ? field.seconds() : field.number();
    }

    boolean isMetBy(RunResult result) {
        return result.metric(metric) >= least && result.metric(metric) <= most;
    }

    @Override
    public String toString() {
        if (Double.isFinite(least) && Double.isFinite(most)) {
            return metric + (least == most ? " = " : " from " + Texts.number(least) + " to ") + Texts.number(most);
        }
        return metric
                + (Double.isFinite(least) ? " at least " + Texts.number(least) : " at most " + Texts.number(most));
    }
}
