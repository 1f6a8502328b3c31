package dev.spiketwin.learn.classify;

import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** All that the network did with one sample. Immutable. */
public final class Presentation {
    private final List<String> classes;
    private final double[] responses;
    private final List<Spikes> spikes;
    private final double seconds;
    private final long seed;

    Presentation(List<String> classes, double[] responses, List<Spikes> spikes, double seconds, long seed) {
        this.classes = classes;
        this.responses = responses;
        this.spikes = spikes;
        this.seconds = seconds;
        this.seed = seed;
    }

    /** The class whose association neurons fired most. A tie is broken at random. */
    public Prediction prediction() {
        return predictionAfter(seconds);
    }

    /** The answer from the spikes of the first part of the presentation. */
    public Prediction predictionAfter(double firstSeconds) {
        long endMicros = Math.round(1e6 * Require.inRange("the time of the decision in s", firstSeconds, 0, seconds));
        int[] votes = groupCounts(spikes(Layer.ASSOCIATION).between(0, endMicros), Layer.ASSOCIATION, classes.size());
        int most = Arrays.stream(votes).max().orElseThrow();
        int[] leaders =
                IntStream.range(0, votes.length).filter(c -> votes[c] == most).toArray();
        return new Prediction(
                classes.get(leaders[Seeds.random(seed, "tie").nextInt(leaders.length)]),
                most == 0 ? 0 : (double) most / Arrays.stream(votes).sum());
    }

    /** The response of each virtual receptor, from 0 to 1. */
    public double[] receptorResponses() {
        return responses.clone();
    }

    /** The mean rate of each glomerulus's projection neurons: the responses after lateral inhibition. */
    public double[] glomerulusRatesHz() {
        return Arrays.stream(groupCounts(spikes(Layer.PROJECTION), Layer.PROJECTION, responses.length))
                .mapToDouble(count -> count / (seconds * Layer.PROJECTION.groupSize()))
                .toArray();
    }

    /** A layer's spikes, by index in it. */
    public Spikes spikes(Layer layer) {
        return spikes.get(List.of(Layer.values()).indexOf(layer));
    }

    private static int[] groupCounts(Spikes spikes, Layer layer, int groups) {
        int[] counts = new int[groups];
        spikes.forEach((timeMicros, neuron) -> counts[neuron / layer.groupSize()]++);
        return counts;
    }
}
