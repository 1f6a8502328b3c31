package dev.spiketwin.format.internal.nir;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import java.util.Optional;

/**
 * The times that NIR leaves open, settled.
 *
 * @param spikeAreaSeconds the integral of the input that a spike is
 * @param rowSeconds what a row of input without a time stands for
 */
record Timing(int stepMicros, double unitSeconds, double spikeAreaSeconds, double rowSeconds) {
    /** The keys under which our exports state theirs. */
    static final String STEP = "step_us";

    static final String SPIKE_AREA = "spike_area_s";

    private static final double NOTED_DIFFERENCE = 0.1;

    static Timing of(Graph graph, Reading reading) {
        double source = reading.sourceStepSeconds();
        int stepMicros = reading.stepMicros() > 0
                ? reading.stepMicros()
                : (int) Math.round(
                        source > 0
                                ? 1e6 * source
                                : stated(graph, STEP, 1, 1e6).orElse(1.0 * Simulation.DEFAULT_STEP_MICROS));
        double step = stepMicros / 1e6;
        double area = reading.has(Reading.Choice.IMPULSES)
                ? reading.timeUnitSeconds()
                : source > 0 ? source : stated(graph, SPIKE_AREA, 1e-6, 1).orElse(step);
        return new Timing(stepMicros, reading.timeUnitSeconds(), area, source > 0 ? source : step);
    }

    private static Optional<Double> stated(Graph graph, String key, double least, double most) {
        Hdf5Array array = graph.extras.get(key);
        return array == null || array.isText() || array.size() != 1
                ? Optional.empty()
                : Optional.of(array.get(0)).filter(value -> value >= least && value <= most);
    }

    double stepSeconds() {
        return stepMicros / 1e6;
    }

    /** Whether a spike is an input of 1 for one of our steps. Otherwise all its area arrives at once. */
    boolean spikeLastsAStep() {
        return Math.abs(spikeAreaSeconds / stepSeconds() - 1) < 1e-9;
    }

    /**
     * Clocked exporters divide their gains by their step, so that a spike adds its weight. That gives the step away.
     */
    Optional<String> doubt(Graph graph, Reading reading) {
        if (reading.has(Reading.Choice.IMPULSES)
                || reading.sourceStepSeconds() > 0
                || graph.extras.containsKey(SPIKE_AREA)) {
            return Optional.empty();
        }
        for (Node node : graph.nodes) {
            double r = node.type.isNeuron() ? node.numbers("r").get(0) : 0;
            String tau = node.has("tau") ? "tau" : "tau_mem";
            double suggested = unitSeconds
                    * (!node.has(tau) ? 1 / r : r > 1 ? node.numbers(tau).get(0) / r : 0);
            if (suggested >= 1e-6 && suggested <= 1 && Math.abs(suggested / spikeAreaSeconds - 1) > NOTED_DIFFERENCE) {
                String seconds = Texts.number(Math.round(1e6 * suggested) / 1e6);
                return Optional.of("a spike is taken as an input of 1 for " + Texts.number(spikeAreaSeconds)
                        + " s, but the gain of " + Texts.quote(node.name) + " suggests a step of " + seconds
                        + " s; say which with --source-dt, or --impulses");
            }
        }
        return Optional.empty();
    }
}
