package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.backend.SampleGrid;
import dev.spiketwin.proxy.code.Encoder;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import dev.spiketwin.proxy.wire.Samples;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A signal's recent samples, those that wait for their time, and the state of its encoder. */
final class SignalState {
    /** Samples that have been checked and given their times, and are ready to be taken. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
    record Timed(long[] timesUs, double[] values) {}

    final SignalInput input;
    final Tape tape;
    private final Encoder.@Nullable Running encoder;
    private long lastUs = -1;
    private double lastValue = Double.NaN;

    SignalState(SignalInput input, long nowUs, Map<String, PortState> ports) {
        this.input = input;
        tape = new Tape(nowUs);
        SignalInput.Encoding encoding = input.encoding();
        encoder = encoding == null
                ? null
                : encoding.encoder()
                        .start(Objects.requireNonNull(ports.get(encoding.port().name()))::enqueue);
    }

    /** The earliest time that the next sample can have. */
    long nextUs(long nowUs) {
        long earliestUs = Math.max(nowUs, lastUs + 1);
        SampleGrid grid = input.grid();
        return grid == null ? earliestUs : grid.timeUs(grid.firstFrom(earliestUs));
    }

    /** Refuses the samples, or says when each is due. Changes nothing. */
    Timed check(Samples samples, long nowUs) {
        double[] values = samples.values();
        if (values.length > Limits.QUEUED) {
            throw Problem.tooLarge("there are " + values.length + " samples; expected at most " + Limits.QUEUED)
                    .at("samples");
        }
        long[] timesUs = times(samples, nowUs);
        long earliestUs = nextUs(nowUs);
        for (int i = 0; i < timesUs.length; i++) {
            if (timesUs[i] < earliestUs) {
                throw i == 0
                        ? past(timesUs[0], nowUs)
                        : Problem.malformed("the sample at " + timesUs[i] + " us does not come after the one at "
                                + timesUs[i - 1] + " us; check their order and the signal's rateHz");
            }
            earliestUs = timesUs[i] + 1;
        }
        if (earliestUs - nowUs > Limits.RUN_US) {
            throw Problem.tooLarge("the samples reach " + (earliestUs - nowUs) + " us past the clock; expected at most "
                    + Limits.RUN_US);
        }
        if (tape.countFrom(nowUs) + values.length > Limits.QUEUED) {
            throw Problem.busy(tape.countFrom(nowUs) + " samples are waiting at '" + input.name() + "', which holds "
                    + Limits.QUEUED + "; let the clock advance first");
        }
        requireFewSpikes(values);
        return new Timed(timesUs, values);
    }

    private long[] times(Samples samples, long nowUs) {
        long[] givenUs = samples.timesUs();
        SampleGrid grid = input.grid();
        if (grid == null) {
            if (givenUs == null) {
                throw Problem.unfit(
                        "the encoder '" + input.name() + "' has no rateHz; give it one, or send SenML with times");
            }
            return givenUs;
        }
        long first = samples.first().isPresent()
                ? samples.first().whole(0, grid.nearest(Limits.MODEL_TIME_US))
                : grid.nearest(nextUs(nowUs));
        long[] timesUs = new long[samples.values().length];
        Arrays.setAll(timesUs, i -> grid.timeUs(givenUs == null ? first + i : grid.nearest(givenUs[i])));
        return timesUs;
    }

    private Problem past(long timeUs, long nowUs) {
        Problem past = Problem.conflict(
                        "a sample at " + timeUs + " us lies in the past; the next can be at " + nextUs(nowUs) + " us")
                .with("modelTimeUs", nowUs);
        SampleGrid grid = input.grid();
        return grid == null ? past : past.with("nextSample", grid.nearest(nextUs(nowUs)));
    }

    private void requireFewSpikes(double[] values) {
        SignalInput.Encoding encoding = input.encoding();
        double spikes = 0;
        for (int i = 0; encoding != null && i < values.length; i++) {
            spikes += encoding.encoder().spikesFor(i == 0 ? lastValue : values[i - 1], values[i]);
        }
        if (spikes >= Limits.QUEUED) {
            throw Problem.tooLarge("the samples would make " + Limits.QUEUED
                    + " spikes or more; send fewer, or raise the threshold of '" + input.name() + "'");
        }
    }

    void take(Timed samples) {
        for (int i = 0; i < samples.values().length; i++) {
            lastUs = samples.timesUs()[i];
            lastValue = samples.values()[i];
            tape.add(lastUs, lastValue);
        }
    }

    /** Plays a stretch into the encoder's port, or straight into the backend. */
    void play(long fromUs, long toUs, Backend backend, Backend.Output output) {
        tape.read(
                fromUs,
                toUs,
                encoder == null ? (timeUs, value) -> backend.sample(timeUs, value, output) : encoder::accept);
    }

    /** A stretch as {@code [time, value]}, with null for a missing value. */
    ArrayNode samples(long fromUs, long toUs) {
        ArrayNode samples = Json.array();
        tape.read(
                fromUs,
                toUs,
                (timeUs, value) -> samples.addArray()
                        .add(timeUs)
                        .add(Double.isNaN(value) ? NullNode.getInstance() : DoubleNode.valueOf(value)));
        return samples;
    }
}
