package dev.spiketwin.device.dynapse.recording;

import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Pairs start and stop triggers. */
final class TrialCutter {
    // Mismatch gives each marker neuron a latency of its own, so markers sent a millisecond apart can swap places.
    private static final long SKEW_MICROS = 2_500;
    private static final long BURST_GAP_MICROS = 3_000;

    private TrialCutter() {}

    static List<Trial> cut(
            Recording recording,
            NeuronAddress start,
            NeuronAddress stop,
            List<NeuronAddress> labelNeurons,
            Consumer<String> warnings) {
        long[] starts = Onsets.of(recording.timesMicrosOf(start), BURST_GAP_MICROS);
        long[] stops = Onsets.of(recording.timesMicrosOf(stop), BURST_GAP_MICROS);
        Spikes labels = recording.spikesOf(labelNeurons).mapAddresses(position -> position + 1);
        List<Trial> trials = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < starts.length; i++) {
            while (next < stops.length && stops[next] <= starts[i]) {
                next++;
            }
            boolean stopsInTime =
                    next < stops.length && (i + 1 == starts.length || stops[next] <= starts[i + 1] + SKEW_MICROS);
            if (stopsInTime) {
                trials.add(trial(recording, labels, starts[i], stops[next++]));
            }
        }
        warnOfUnpaired("start", start, starts.length - trials.size(), warnings);
        warnOfUnpaired("stop", stop, stops.length - trials.size(), warnings);
        return List.copyOf(trials);
    }

    private static Trial trial(Recording recording, Spikes labels, long startMicros, long stopMicros) {
        return new Trial(
                startMicros,
                recording.between(startMicros, stopMicros).fromZero(),
                labels.between(startMicros - SKEW_MICROS, stopMicros - SKEW_MICROS)
                        .shifted(-startMicros));
    }

    private static void warnOfUnpaired(String role, NeuronAddress neuron, int count, Consumer<String> warnings) {
        if (count > 0) {
            warnings.accept("the " + role + " trigger " + neuron + " fired " + (count == 1 ? "once" : count + " times")
                    + " without its partner; no trial is cut there");
        }
    }
}
