package dev.spiketwin.device.dynapse.stimulus;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A pattern of generator events with a duration, from which longer patterns are put together. Sources are addresses
 * on the virtual chip, and their events go to every core of U0 unless {@link #sentTo} says otherwise. Immutable.
 *
 * <pre>{@code
 * Stimulus pulse = Stimulus.regular(NeuronAddress.virtual(0, 20), 334, 1_500);
 * List<GeneratorProgram> files = pulse.lasting(3_000_000).repeated(30).programs(900);
 * }</pre>
 */
public final class Stimulus {
    public static final Stimulus NONE = new Stimulus(Spikes.NONE, 0);

    private static final int MAX_EVENTS = 100_000_000;
    private static final long MAX_MICROS = 366L * 24 * 3600 * 1_000_000;

    private final Spikes events;
    private final long durationMicros;

    private Stimulus(Spikes events, long durationMicros) {
        this.events = events;
        this.durationMicros = requireTime("a stimulus's duration", durationMicros);
    }

    public static Stimulus silence(long durationMicros) {
        return new Stimulus(Spikes.NONE, durationMicros);
    }

    /** Events whose addresses are {@link GeneratorAddress#code} values. The pattern ends at the last. */
    public static Stimulus of(Spikes events) {
        events.forEach((timeMicros, code) -> {
            requireTime("an event's time", timeMicros);
            Require.inRange("the generator address", code, 0, GeneratorAddress.MAX_CODE);
        });
        return new Stimulus(events, lastMicros(events));
    }

    /** Events of one source at listed times. The pattern ends at the last. */
    public static Stimulus at(NeuronAddress source, long... timesMicros) {
        return of(Spikes.of(code(source), timesMicros));
    }

    /** Evenly spaced events, the first at 0. The pattern ends at the last. */
    public static Stimulus regular(NeuronAddress source, int count, long intervalMicros) {
        requireTime("the interval", intervalMicros);
        long[] timesMicros = new long[Require.inRange("the event count", count, 0, MAX_EVENTS)];
        for (int i = 1; i < count; i++) {
            timesMicros[i] = requireTime("an event's time", timesMicros[i - 1] + intervalMicros);
        }
        return at(source, timesMicros);
    }

    /** A constant rate, with the first event at 0. */
    public static Stimulus constantRate(NeuronAddress source, double rateHz, long durationMicros) {
        return sweep(source, rateHz, rateHz, durationMicros);
    }

    /** A rate that changes linearly. Event n comes when the rate's integral reaches n, so the first is at 0. */
    public static Stimulus sweep(NeuronAddress source, double fromHz, double toHz, long durationMicros) {
        double seconds = 1e-6 * (double) requireTime("the duration", durationMicros);
        double cycles = seconds * (Require.nonNegative("the rate", fromHz) + Require.nonNegative("the rate", toHz)) / 2;
        requireCount(cycles);
        double slope = (toHz - fromHz) / seconds;
        int code = code(source);
        Spikes.Builder events = Spikes.builder();
        // The margin keeps an event that falls on the very end for the pattern that follows.
        for (int n = 0; n < cycles * (1 - 1e-12); n++) {
            // The root of fromHz t + slope t^2 / 2 = n, in the form that also holds for a slope of 0.
            double time = n == 0 ? 0 : 2.0 * n / (fromHz + Math.sqrt(fromHz * fromHz + 2 * slope * n));
            events.accept(Math.round(1e6 * time), code);
        }
        return new Stimulus(events.build(), durationMicros);
    }

    /** Events at random, independent times. */
    public static Stimulus poisson(NeuronAddress source, double rateHz, long durationMicros, long seed) {
        requireCount(1e-6 * Require.nonNegative("the rate", rateHz) * (double) durationMicros);
        int code = code(source);
        RandomStream random = Seeds.random(Seeds.derive(seed, code), "poisson stimulus");
        DoubleUnaryOperator next = micros -> micros + 1e6 * random.nextExponential() / rateHz;
        Spikes.Builder events = Spikes.builder();
        for (double micros = next.applyAsDouble(0); micros < durationMicros; micros = next.applyAsDouble(micros)) {
            events.accept((long) micros, code);
        }
        return new Stimulus(events.build(), durationMicros);
    }

    /** Timed from the pattern's start, with {@link GeneratorAddress#code} values as addresses. */
    public Spikes events() {
        return events;
    }

    public long durationMicros() {
        return durationMicros;
    }

    /** This pattern, and from its end another. */
    public Stimulus then(Stimulus next) {
        return with(next.delayed(durationMicros));
    }

    /** This pattern, a pause, and another. */
    public Stimulus then(long pauseMicros, Stimulus next) {
        return then(next.delayed(pauseMicros));
    }

    /** Both patterns at once. */
    public Stimulus with(Stimulus other) {
        requireCount((double) events.size() + other.events.size());
        return new Stimulus(
                Spikes.merge(List.of(events, other.events)), Math.max(durationMicros, other.durationMicros));
    }

    public Stimulus delayed(long micros) {
        return new Stimulus(events.shifted(requireTime("the delay", micros)), durationMicros + micros);
    }

    /** Sets the duration, which must not cut off an event. */
    public Stimulus lasting(long micros) {
        if (micros < lastMicros(events)) {
            throw new InputException(
                    "the duration is " + micros + " us, but the last event comes at " + lastMicros(events) + " us");
        }
        return new Stimulus(events, micros);
    }

    /** Drops the silence after the last event. */
    public Stimulus trimmed() {
        return lasting(lastMicros(events));
    }

    /** Copies end to end. */
    public Stimulus repeated(int times) {
        requireCount((double) events.size() * Require.inRange("the repetition count", times, 0, MAX_EVENTS));
        requireTime("a stimulus's duration", (long) ((double) durationMicros * times));
        Spikes.Builder all = Spikes.builder();
        for (int i = 0; i < times; i++) {
            events.shifted(i * durationMicros).forEach(all);
        }
        return new Stimulus(all.build(), durationMicros * times);
    }

    /** Moves each event by a normal deviate. Those that would leave the pattern stay at its start or end. */
    public Stimulus jittered(double deviationMicros, long seed) {
        Require.inRange("the jitter in us", deviationMicros, 0, (double) MAX_MICROS);
        RandomStream random = Seeds.random(seed, "stimulus jitter");
        Spikes.Builder moved = Spikes.builder();
        events.forEach((timeMicros, code) -> {
            long movedMicros = timeMicros + Math.round(deviationMicros * random.nextGaussian());
            moved.accept(Math.max(0, Math.min(durationMicros, movedMicros)), code);
        });
        return new Stimulus(moved.build(), durationMicros);
    }

    /** Redirects every event. The cAER of 2018 ignores the chip and always feeds U0. */
    public Stimulus sentTo(int chip, int coreMask) {
        return new Stimulus(
                events.mapAddresses(code -> {
                    GeneratorAddress old = GeneratorAddress.ofCode(code);
                    return new GeneratorAddress(chip, old.sourceCore(), old.neuron(), coreMask).code();
                }),
                durationMicros);
    }

    /**
     * The pattern as the generator plays it: times rounded to ticks, dummy events through long silences and at the end,
     * and a new program whenever one is full. Each program's time starts at the last event of the one before.
     */
    public List<GeneratorProgram> programs(int isiBase) {
        ProgramPacker packer = new ProgramPacker(isiBase);
        events.forEach(packer);
        return packer.finish(durationMicros);
    }

    static int code(NeuronAddress source) {
        if (!source.isVirtual()) {
            throw new InputException("the source " + source + " is a real neuron; expected one of the virtual chip 4");
        }
        if (source.tag() == 0) {
            throw new InputException("the source " + source + " has tag 0, which every empty CAM matches");
        }
        return GeneratorAddress.of(source).code();
    }

    private static long lastMicros(Spikes events) {
        return events.isEmpty() ? 0 : events.timeMicros(events.size() - 1);
    }

    private static long requireTime(String name, long micros) {
        if (micros < 0 || micros > MAX_MICROS) {
            throw new InputException(name + " is " + micros + " us; expected 0 to a year");
        }
        return micros;
    }

    private static void requireCount(double events) {
        if (events > MAX_EVENTS) {
            throw new InputException(
                    "the stimulus would have " + (long) events + " events; at most " + MAX_EVENTS + " fit");
        }
    }

    @Override
    public String toString() {
        return events.size() + " events in " + durationMicros + " us";
    }
}
