package dev.spiketwin.device.dynapse.stimulus;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the spike generator holds at one time: addresses, each with the wait before it. A tick lasts {@code isiBase / 90}
 * microseconds, and the ISI base is a setting of cAER that no file stores. Immutable.
 */
public final class GeneratorProgram {
    public static final int MAX_EVENTS = 32_767;
    public static final int MAX_WAIT_TICKS = 65_535;
    public static final int MAX_ISI_BASE = 1000;

    /** The ISI base at which a tick lasts one microsecond. */
    static final int CYCLES_PER_MICROSECOND = 90;

    private final int[] codes;
    private final int[] waitTicks;

    private GeneratorProgram(int[] codes, int[] waitTicks) {
        this.codes = codes;
        this.waitTicks = waitTicks;
    }

    /** A program of {@link GeneratorAddress#code} values and the wait before each. */
    public static GeneratorProgram of(int[] codes, int[] waitTicks) {
        if (codes.length != waitTicks.length) {
            throw new InputException(
                    "there are " + codes.length + " addresses and " + waitTicks.length + " waits; expected as many");
        }
        Require.inRange("the number of generator events", codes.length, 0, MAX_EVENTS);
        for (int i = 0; i < codes.length; i++) {
            Require.inRange("the generator address", codes[i], 0, GeneratorAddress.MAX_CODE);
            Require.inRange("the wait in ticks", waitTicks[i], 0, MAX_WAIT_TICKS);
        }
        return new GeneratorProgram(codes.clone(), waitTicks.clone());
    }

    public int size() {
        return codes.length;
    }

    public GeneratorAddress address(int index) {
        return GeneratorAddress.ofCode(codes[index]);
    }

    public int waitTicks(int index) {
        return waitTicks[index];
    }

    /** Every event, dummies too, timed from the start of playback, with its {@link GeneratorAddress#code}. */
    public Spikes events(int isiBase) {
        requireIsiBase(isiBase);
        Spikes.Builder events = Spikes.builder();
        long ticks = 0;
        for (int i = 0; i < codes.length; i++) {
            ticks += waitTicks[i];
            events.accept(micros(ticks, isiBase), codes[i]);
        }
        return events.build();
    }

    /** The time of the last event. */
    public long durationMicros(int isiBase) {
        return micros(Arrays.stream(waitTicks).asLongStream().sum(), requireIsiBase(isiBase));
    }

    static int requireIsiBase(int isiBase) {
        return Require.inRange("the ISI base", isiBase, 1, MAX_ISI_BASE);
    }

    // Sums are rounded, not single waits, so that the error never grows.
    static long micros(long ticks, int isiBase) {
        return (ticks * isiBase + CYCLES_PER_MICROSECOND / 2) / CYCLES_PER_MICROSECOND;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GeneratorProgram that
                && Arrays.equals(codes, that.codes)
                && Arrays.equals(waitTicks, that.waitTicks);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(codes) + Arrays.hashCode(waitTicks);
    }
}
