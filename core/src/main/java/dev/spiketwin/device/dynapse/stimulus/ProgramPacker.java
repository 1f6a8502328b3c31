package dev.spiketwin.device.dynapse.stimulus;

import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.spike.SpikeSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns timed events into the waits of generator programs. */
final class ProgramPacker implements SpikeSink {
    /** With an empty core mask it reaches no core. */
    private static final int DUMMY = new GeneratorAddress(0, 0, 23, 0).code();

    private final int isiBase;
    private final List<GeneratorProgram> programs = new ArrayList<>();
    private final int[] codes = new int[GeneratorProgram.MAX_EVENTS];
    private final int[] waitTicks = new int[GeneratorProgram.MAX_EVENTS];
    private int size;
    private long nowTicks;

    ProgramPacker(int isiBase) {
        this.isiBase = GeneratorProgram.requireIsiBase(isiBase);
    }

    @Override
    public void accept(long timeMicros, int code) {
        long dueTicks = ticks(timeMicros);
        while (dueTicks - nowTicks > GeneratorProgram.MAX_WAIT_TICKS) {
            append(DUMMY, GeneratorProgram.MAX_WAIT_TICKS);
        }
        append(code, (int) (dueTicks - nowTicks));
    }

    List<GeneratorProgram> finish(long endMicros) {
        if (ticks(endMicros) > nowTicks) {
            accept(endMicros, DUMMY);
        }
        endProgram();
        return List.copyOf(programs);
    }

    // Times are rounded, not waits, so that the error never grows.
    private long ticks(long micros) {
        return (micros * GeneratorProgram.CYCLES_PER_MICROSECOND + isiBase / 2) / isiBase;
    }

    private void append(int code, int wait) {
        if (size == codes.length) {
            endProgram();
        }
        codes[size] = code;
        waitTicks[size++] = wait;
        nowTicks += wait;
    }

    private void endProgram() {
        programs.add(GeneratorProgram.of(Arrays.copyOf(codes, size), Arrays.copyOf(waitTicks, size)));
        size = 0;
    }
}
