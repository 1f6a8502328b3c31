package dev.spiketwin.device.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.device.Activity;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.Spikes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Collects the spikes of a network's populations and one membrane, a run at a time. */
public final class ActivityRecorder {
    private static final double MAX_SECONDS = 1e7;
    private static final int MAX_MEMBRANE_SAMPLES = 100_000_000;

    private final Map<Population, Spikes.Builder> spikes = new HashMap<>();
    private final int stepMicros;
    private @Nullable DoubleSupplier membrane;

    public ActivityRecorder(List<Population> populations, int stepMicros) {
        this.stepMicros = stepMicros;
        populations.stream().filter(each -> !each.isInput()).forEach(each -> spikes.put(each, Spikes.builder()));
    }

    /** Where the spikes of a population go. */
    public Spikes.Builder sink(Population population) {
        return of(spikes, population);
    }

    public void recordMembrane(DoubleSupplier millivolts) {
        membrane = millivolts;
    }

    public Activity run(long fromMicros, double seconds, LongConsumer advanceTo) {
        long steps = Math.round(1e6 * Require.inRange("the duration in seconds", seconds, 0, MAX_SECONDS) / stepMicros);
        spikes.values().forEach(Spikes.Builder::clear);
        double[] millivolts = membrane == null ? null : sample(membrane, fromMicros, steps, advanceTo);
        advanceTo.accept(fromMicros + steps * stepMicros);
        Map<Population, Spikes> fired = new HashMap<>();
        spikes.forEach((population, collected) -> fired.put(population, collected.build()));
        return new Recorded(fired, millivolts, stepMicros, steps * stepMicros / 1e6);
    }

    private double[] sample(DoubleSupplier probe, long fromMicros, long steps, LongConsumer advanceTo) {
        if (steps > MAX_MEMBRANE_SAMPLES) {
            throw new InputException("the run would record " + steps + " membrane samples; expected at most "
                    + MAX_MEMBRANE_SAMPLES + ", so run it in shorter pieces");
        }
        double[] millivolts = new double[(int) steps];
        for (int step = 0; step < millivolts.length; step++) {
            millivolts[step] = probe.getAsDouble();
            advanceTo.accept(fromMicros + (step + 1L) * stepMicros);
        }
        return millivolts;
    }

    private static <T> T of(Map<Population, T> values, Population population) {
        T value = values.get(population);
        if (value == null) {
            throw new InputException("'" + population + "' is not a population of neurons in this network");
        }
        return value;
    }

    private static final class Recorded implements Activity {
        private final Map<Population, Spikes> fired;
        private final double @Nullable [] millivolts;
        private final int stepMicros;
        private final double seconds;

        Recorded(Map<Population, Spikes> fired, double @Nullable [] millivolts, int stepMicros, double seconds) {
            this.fired = fired;
            this.millivolts = millivolts;
            this.stepMicros = stepMicros;
            this.seconds = seconds;
        }

        @Override
        public Spikes spikes(Population population) {
            return of(fired, population);
        }

        @Override
        public double[] membraneMillivolts() {
            if (millivolts == null) {
                throw new InputException("no membrane was recorded; call recordMembrane before the run");
            }
            return millivolts.clone();
        }

        @Override
        public int stepMicros() {
            return stepMicros;
        }

        @Override
        public double seconds() {
            return seconds;
        }
    }
}
