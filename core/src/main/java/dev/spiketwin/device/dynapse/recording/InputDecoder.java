package dev.spiketwin.device.dynapse.recording;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.internal.Require;
import dev.spiketwin.signal.Signal;
import java.util.Arrays;
import java.util.List;

/**
 * Rebuilds a threshold-encoded signal from the spikes of its monitor neurons (Cattaneo 2018, 6.3.5): a threshold up
 * for each UP event and down for each DOWN event. It takes the median over a direction's monitors, so one that is dead
 * or fires by itself does no harm. Immutable.
 */
public final class InputDecoder {
    private static final double MAX_SAMPLES = 100e6;

    private final double threshold;
    private final long burstGapMicros;
    private final double spikesPerEvent;
    private final List<NeuronAddress> upMonitors;
    private final List<NeuronAddress> downMonitors;

    private InputDecoder(
            double threshold,
            long burstGapMicros,
            double spikesPerEvent,
            List<NeuronAddress> upMonitors,
            List<NeuronAddress> downMonitors) {
        this.threshold = Require.positive("the encoder's threshold", threshold);
        this.burstGapMicros = burstGapMicros;
        this.spikesPerEvent = Require.positive("the spikes per event", spikesPerEvent);
        this.upMonitors = List.copyOf(upMonitors);
        this.downMonitors = List.copyOf(downMonitors);
    }

    /** For sparse input: spikes no more than the gap apart are one event. Exact while events are further apart. */
    public static InputDecoder byBursts(double threshold, long gapMicros) {
        Require.nonNegative("the gap", (double) gapMicros);
        return new InputDecoder(
                threshold, gapMicros, 1, Markers.STANDARD.upMonitors(), Markers.STANDARD.downMonitors());
    }

    /** For dense input, whose bursts merge: so many spikes are one event. A real board's monitors give about 2.6. */
    public static InputDecoder byCounts(double threshold, double spikesPerEvent) {
        return new InputDecoder(
                threshold, -1, spikesPerEvent, Markers.STANDARD.upMonitors(), Markers.STANDARD.downMonitors());
    }

    /** Reads other monitors than those of {@link Markers#STANDARD}. */
    public InputDecoder withMonitors(List<NeuronAddress> up, List<NeuronAddress> down) {
        if (up.isEmpty() || down.isEmpty()) {
            throw new InputException("a direction has no monitor neurons; expected at least one for each");
        }
        return new InputDecoder(threshold, burstGapMicros, spikesPerEvent, up, down);
    }

    /** The signal over the recording's span, starting from 0. Its last sample is at or after the span's end. */
    public Signal decode(Recording recording, double rateHz) {
        double seconds = 1e-6 * (double) (recording.endMicros() - recording.startMicros());
        double samples = Math.ceil(seconds * Require.positive("the sampling rate", rateHz)) + 1;
        int count = (int) Require.inRange("the number of samples", samples, 1, MAX_SAMPLES);
        double[] levels = eventsSoFar(recording, upMonitors, rateHz, count);
        double[] down = eventsSoFar(recording, downMonitors, rateHz, count);
        Arrays.setAll(levels, i -> threshold * (levels[i] - down[i]));
        return Signal.of("input", "", rateHz, levels);
    }

    private double[] eventsSoFar(Recording recording, List<NeuronAddress> monitors, double rateHz, int samples) {
        List<long[]> times = monitors.stream()
                .map(monitor -> Onsets.of(recording.timesMicrosOf(monitor), burstGapMicros))
                .toList();
        int[] counts = new int[monitors.size()];
        double[] events = new double[samples];
        for (int sample = 0; sample < samples; sample++) {
            long nowMicros = recording.startMicros() + Math.round(1e6 * sample / rateHz);
            for (int i = 0; i < counts.length; i++) {
                while (counts[i] < times.get(i).length && times.get(i)[counts[i]] <= nowMicros) {
                    counts[i]++;
                }
            }
            events[sample] = median(counts) / spikesPerEvent;
        }
        return events;
    }

    private static double median(int[] values) {
        return Quantiles.median(Arrays.stream(values).asDoubleStream().toArray());
    }
}
