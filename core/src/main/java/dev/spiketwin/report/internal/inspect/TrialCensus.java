package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.device.dynapse.recording.Recording;
import dev.spiketwin.device.dynapse.recording.Trial;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts the trials that the standard marker neurons frame, if a recording seems to use them so. */
final class TrialCensus implements SpikeSink {
    private static final int MOST_MARKER_SPIKES = 100_000;
    private static final double SHORTEST_MEAN_TRIAL_SECONDS = 0.1;

    private final BitSet markers = new BitSet();
    private final Spikes.Builder kept = Spikes.builder();
    private long count;

    TrialCensus() {
        markers.set(Markers.STANDARD.startNeuron().index());
        markers.set(Markers.STANDARD.stopNeuron().index());
        Markers.STANDARD.labelNeurons().forEach(neuron -> markers.set(neuron.index()));
    }

    @Override
    public void accept(long timeMicros, int address) {
        if (markers.get(address) && count++ < MOST_MARKER_SPIKES) {
            kept.accept(timeMicros, address);
        }
    }

    void describe(Facts facts) {
        List<Trial> trials = Recording.of(kept.build()).trials(Markers.STANDARD, unpaired -> {});
        double meanSeconds =
                trials.stream().mapToLong(Trial::durationMicros).average().orElse(0) / 1e6;
        // Ordinary neurons at these addresses would pair up too, but many times a second.
        if (count > MOST_MARKER_SPIKES || meanSeconds < SHORTEST_MEAN_TRIAL_SECONDS) {
            return;
        }
        Map<Integer, Long> byLabel = trials.stream()
                .flatMapToInt(trial -> trial.label().stream())
                .boxed()
                .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()));
        facts.field("trials", trials.size()).field("trials_by_label", byLabel);
        facts.line("The standard triggers frame " + Facts.count(trials.size(), "trial") + " of "
                + Numbers.format(meanSeconds) + " s" + (trials.size() > 1 ? " on average" : "")
                + byLabel.entrySet().stream()
                        .map(label -> ", " + label.getValue() + " with label " + label.getKey())
                        .collect(Collectors.joining()));
    }
}
