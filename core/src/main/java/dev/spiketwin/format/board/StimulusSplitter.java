package dev.spiketwin.format.board;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.function.BiConsumer;

/**
 * Cuts a stream of generator events into programs that each carry a slate. The board idles between two of them, so each
 * begins by repeating the end of the last, which brings the reservoir back to the state that it was in.
 */
final class StimulusSplitter implements SpikeSink {
    /** Describes the program that plays a part of the signal. */
    @FunctionalInterface
    interface Slates {
        Slate of(int fromMillis, int toMillis);
    }

    private static final long TICK_MICROS = 10;
    private static final long LONGEST_WAIT_MICROS = TICK_MICROS * GeneratorProgram.MAX_WAIT_TICKS;
    private static final int OVERLAP_MILLIS = 3000;
    private static final int SPARE_EVENTS = 8;
    private static final int CAPACITY = GeneratorProgram.MAX_EVENTS - SlateCode.MAX_EVENTS - SPARE_EVENTS;

    private final Slates slates;
    private final BiConsumer<Slate, GeneratorProgram> output;
    private final Spikes.Builder held = Spikes.builder();
    private int fromMillis;

    /** Of the held events, and of the dummies between them, which make the last time what it is. */
    private int count;

    private long lastMicros;

    StimulusSplitter(int fromMillis, Slates slates, BiConsumer<Slate, GeneratorProgram> output) {
        this.fromMillis = fromMillis;
        this.slates = slates;
        this.output = output;
        lastMicros = 1000L * fromMillis;
    }

    @Override
    public void accept(long timeMicros, int code) {
        waitUntil(timeMicros);
        hold(timeMicros, code);
        cutIfFull();
    }

    void finish(int toMillis) {
        waitUntil(1000L * toMillis);
        emit(held.build(), toMillis);
    }

    private void waitUntil(long timeMicros) {
        while (timeMicros - lastMicros > LONGEST_WAIT_MICROS) {
            lastMicros += LONGEST_WAIT_MICROS;
            count++;
            cutIfFull();
        }
    }

    private void hold(long timeMicros, int code) {
        held.accept(timeMicros, code);
        lastMicros = timeMicros;
        count++;
    }

    private void cutIfFull() {
        if (count < CAPACITY) {
            return;
        }
        Spikes events = held.build();
        int toMillis = (int) (lastMicros / 1000);
        if (toMillis <= fromMillis) {
            throw new InputException(
                    count + " input events fall within one millisecond; the generator cannot play them");
        }
        emit(events, toMillis);
        fromMillis = toMillis - Math.min(OVERLAP_MILLIS, (toMillis - fromMillis) / 4);
        Spikes repeated = events.between(1000L * fromMillis, Long.MAX_VALUE);
        held.clear();
        repeated.forEach(held);
        count = repeated.size() + (int) (1000L * OVERLAP_MILLIS / LONGEST_WAIT_MICROS) + 1;
    }

    private void emit(Spikes events, int toMillis) {
        Slate slate = slates.of(fromMillis, toMillis);
        Spikes played = events.between(1000L * fromMillis, 1000L * toMillis)
                .shifted(SlateCode.SIGNAL_START_MICROS - 1000L * fromMillis);
        Stimulus both = Stimulus.of(played).with(SlateCode.stimulus(slate));
        Stimulus spread = Stimulus.of(onePerTick(both.events()));
        Stimulus whole = spread.lasting(Math.max(both.durationMicros(), spread.durationMicros()));
        whole.programs(BoardExport.ISI_BASE).forEach(program -> output.accept(slate, program));
    }

    /** The generator sends one event at a time, so those that coincide follow each other by a tick. */
    private static Spikes onePerTick(Spikes events) {
        Spikes.Builder spread = Spikes.builder();
        long freeMicros = 0;
        for (int i = 0; i < events.size(); i++) {
            long timeMicros = Math.max(freeMicros, events.timeMicros(i));
            spread.accept(timeMicros, events.address(i));
            freeMicros = timeMicros + TICK_MICROS;
        }
        return spread.build();
    }
}
