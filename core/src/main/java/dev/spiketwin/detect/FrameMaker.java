package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.RecordedSpikes;
import dev.spiketwin.detect.internal.ReservoirDesign;
import dev.spiketwin.device.dynapse.EventCounts;
import dev.spiketwin.internal.Require;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes samples through the encoder and the reservoir, and hands on every frame as soon as it is complete. */
final class FrameMaker implements AutoCloseable {
    /** Where the samples come from, and the board's spikes if there are any. */
    record Source(double rateHz, long firstSample, @Nullable RecordedSpikes recording) {
        Source {
            Require.inRange("the sampling rate", rateHz, 1e-3, 1e9);
        }

        static Source of(Excerpt excerpt, Span played) {
            return new Source(
                    excerpt.signal().rateHz(),
                    excerpt.firstSampleFrom(played.fromSeconds()),
                    excerpt.recording().orElse(null));
        }
    }

    private final InputStage input;
    private final Reservoir reservoir;
    private final FrameSink sink;
    private final short[] activity;
    private long frame;

    FrameMaker(Encoding encoding, ReservoirDesign design, Source source, DetectorListener listener, FrameSink sink) {
        this.sink = sink;
        activity = new short[design.channelCount()];
        frame = Math.round(1e6 * ((double) source.firstSample() / source.rateHz())) / Layout.FRAME_MICROS;
        reservoir = start(design, source.recording(), frame * Layout.FRAME_MICROS, listener);
        input = new InputStage(encoding, source.rateHz(), source.firstSample(), listener, reservoir);
    }

    private static Reservoir start(
            ReservoirDesign design, @Nullable RecordedSpikes recording, long startMicros, DetectorListener listener) {
        if (design instanceof ReservoirDesign.Chip chip) {
            return recording == null
                    ? new TwinReservoir(chip, startMicros, listener::chipSpike)
                    : new RecordedReservoir(
                            recording.open(startMicros), new PoolCounter(chip.pools(), listener::chipSpike));
        }
        if (recording != null) {
            throw new InputException(
                    "this reservoir is not on the chip, so no recording of a board can stand in for it");
        }
        return new SoftwareReservoir(design instanceof ReservoirDesign.Echo echo ? echo.network() : null);
    }

    void accept(double sample) {
        long timeMicros = input.accept(sample);
        for (; (frame + 1) * Layout.FRAME_MICROS <= timeMicros; frame++) {
            reservoir.advanceTo((frame + 1) * Layout.FRAME_MICROS, activity);
            sink.accept(frame, activity, input.isBlind());
        }
    }

    double nextTimeSeconds() {
        return input.nextTimeSeconds();
    }

    Optional<EventCounts> eventCounts() {
        return reservoir.eventCounts();
    }

    @Override
    public void close() {
        input.finish();
        reservoir.close();
    }
}
