package dev.spiketwin.device.dynapse.recording;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.internal.NeuronPositions;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The spikes of a board, or of its twin, over a span of time. Immutable.
 *
 * <pre>{@code
 * Recording recording = Recording.of(AedatReader.of(file).read(warnings));
 * for (Trial trial : recording.trials(Markers.STANDARD, warnings)) {
 *     Spikes reservoir = trial.recording().spikesOf(new CoreAddress(0, 1));
 * }
 * }</pre>
 */
public final class Recording {
    private final Spikes spikes;
    private final long startMicros;
    private final long endMicros;

    private Recording(Spikes spikes, long startMicros, long endMicros) {
        this.spikes = spikes;
        this.startMicros = startMicros;
        this.endMicros = endMicros;
    }

    /** Spikes whose addresses are {@link NeuronAddress#index} values. The span is from the first through the last. */
    public static Recording of(Spikes spikes) {
        spikes.forEach((micros, index) -> Require.inRange("a neuron index", index, 0, NeuronAddress.NEURONS - 1));
        return spikes.isEmpty()
                ? new Recording(spikes, 0, 0)
                : new Recording(spikes, spikes.timeMicros(0), spikes.timeMicros(spikes.size() - 1) + 1);
    }

    /** With {@link NeuronAddress#index} values as addresses. */
    public Spikes spikes() {
        return spikes;
    }

    public long startMicros() {
        return startMicros;
    }

    /** The first moment after the span. */
    public long endMicros() {
        return endMicros;
    }

    /** The span from one time up to, but not at, another. Times do not change. */
    public Recording between(long fromMicros, long toMicros) {
        if (toMicros < fromMicros) {
            throw new InputException("the span ends at " + toMicros + " us, before its start at " + fromMicros + " us");
        }
        return new Recording(spikes.between(fromMicros, toMicros), fromMicros, toMicros);
    }

    /** The same spikes, timed from the start of the span. */
    Recording fromZero() {
        return new Recording(spikes.shifted(-startMicros), 0, endMicros - startMicros);
    }

    public Recording only(CoreAddress... cores) {
        return only(
                Arrays.stream(cores).flatMap(core -> core.neurons().stream()).toList());
    }

    public Recording only(Collection<NeuronAddress> neurons) {
        return new Recording(spikes.filter(indices(neurons)::get), startMicros, endMicros);
    }

    /** Leaves out neurons, such as the {@link #activeNeurons} of a stretch without input. */
    public Recording without(Collection<NeuronAddress> neurons) {
        BitSet dropped = indices(neurons);
        return new Recording(spikes.filter(index -> !dropped.get(index)), startMicros, endMicros);
    }

    /** The neurons that fire in the span, in the order of their addresses. */
    public List<NeuronAddress> activeNeurons() {
        int[] counts = spikes.counts(NeuronAddress.NEURONS);
        return IntStream.range(0, counts.length)
                .filter(index -> counts[index] > 0)
                .mapToObj(NeuronAddress::ofIndex)
                .toList();
    }

    public long[] timesMicrosOf(NeuronAddress neuron) {
        return spikes.timesMicrosOf(neuron.index());
    }

    /** The spikes of a core, addressed from 0 to 255 as traces and readouts expect. */
    public Spikes spikesOf(CoreAddress core) {
        return spikesOf(core.neurons());
    }

    /** The spikes of some neurons, each addressed by its neuron's position in the list. */
    public Spikes spikesOf(List<NeuronAddress> neurons) {
        Set<NeuronAddress> listed = new HashSet<>();
        for (NeuronAddress neuron : neurons) {
            if (!listed.add(neuron)) {
                throw new InputException(neuron + " is listed twice");
            }
        }
        return new NeuronPositions(neurons).select(spikes);
    }

    /** The mean rate over the span of each neuron of a core; NaN if the span is empty. */
    public double[] ratesHz(CoreAddress core) {
        double seconds = 1e-6 * (double) (endMicros - startMicros);
        return Arrays.stream(spikesOf(core).counts(NeuronAddress.NEURONS_PER_CORE))
                .mapToDouble(count -> count / seconds)
                .toArray();
    }

    /** Cuts from each start trigger to its stop trigger. A trigger without its partner is left out, with a warning. */
    public List<Trial> trials(Markers markers, Consumer<String> warnings) {
        return trials(markers.startNeuron(), markers.stopNeuron(), markers.labelNeurons(), warnings);
    }

    /** Cuts by any two neurons. The first of the label neurons stands for label 1. */
    public List<Trial> trials(
            NeuronAddress start, NeuronAddress stop, List<NeuronAddress> labelNeurons, Consumer<String> warnings) {
        return TrialCutter.cut(this, start, stop, labelNeurons, warnings);
    }

    private static BitSet indices(Collection<NeuronAddress> neurons) {
        BitSet indices = new BitSet();
        neurons.forEach(neuron -> indices.set(neuron.index()));
        return indices;
    }
}
