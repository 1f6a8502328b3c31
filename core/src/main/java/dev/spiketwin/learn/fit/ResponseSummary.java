package dev.spiketwin.learn.fit;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.learn.fit.NeuronClass.Member;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Chooses the statistics by which an experiment's responses are compared. The list is fixed by the experiment, so
 * the board and every twin yield the same one.
 */
final class ResponseSummary {
    /** With fewer connected neurons a core is a set of triggers and monitors, not a population. */
    private static final int SMALLEST_POPULATION = 32;

    /** Neurons with equal input still differ by about this much, through what the others send them. */
    private static final double VARIATION_IN_A_NETWORK = 0.5;

    /** The fewest driven CAMs of each class. */
    private static final int[] CAM_CLASSES = {0, 1, 2, 3, 5, 8, 16};

    private static final List<Phase> ALL_PHASES = Stream.of(List.of(Phase.REST), Phase.DURING, Phase.AFTER)
            .flatMap(List::stream)
            .toList();

    private final List<Function<long[][], Stream<Statistic>>> measures = new ArrayList<>();

    ResponseSummary(BoardExperiment experiment) {
        Listeners listeners = new Listeners(experiment.config(), experiment.stimulus());
        Function<Spikes, Bursts> bursts = heard -> new Bursts(heard, -experiment.restMicros(), experiment.spanMicros());
        int[] countsAtRest = experiment.recording().between(Long.MIN_VALUE, 0).counts(NeuronAddress.NEURONS);
        CoreAddress.all().forEach(core -> addConnected(core, listeners, bursts, countsAtRest));

        Bursts none = bursts.apply(Spikes.NONE);
        List<Member> unconnected = CoreAddress.all().stream()
                .flatMap(core -> core.neurons().stream())
                .filter(neuron -> !listeners.isConnected(neuron))
                .map(neuron -> new Member(neuron.index(), none))
                .toList();
        NeuronClass idle = new NeuronClass("unconnected", unconnected, 0);
        measures.add(spikes -> Stream.concat(idle.rates(spikes, List.of(Phase.REST)), idle.jitter(spikes)));
        measures.add(spikes -> idle.spread(spikes, List.of(Phase.REST)).limit(1));
    }

    private void addConnected(
            CoreAddress core, Listeners listeners, Function<Spikes, Bursts> bursts, int[] countsAtRest) {
        Bursts ofCore = bursts.apply(listeners.heardIn(core));
        Map<Integer, List<Member>> byCams = new TreeMap<>();
        List<Member> connected = new ArrayList<>();
        for (NeuronAddress neuron : core.neurons()) {
            if (listeners.isConnected(neuron)) {
                int cams = listeners.drivenCams(neuron);
                byCams.computeIfAbsent(camClass(cams), unused -> new ArrayList<>())
                        .add(new Member(neuron.index(), cams == 0 ? ofCore : bursts.apply(listeners.heardBy(neuron))));
                connected.add(new Member(neuron.index(), ofCore));
            }
        }
        long activeAtRest = connected.stream()
                .filter(member -> countsAtRest[member.neuron()] > 0)
                .count();
        boolean quiet = activeAtRest <= connected.size() / 10;
        boolean isPopulation = connected.size() >= SMALLEST_POPULATION;
        if (isPopulation) {
            addPopulation(new NeuronClass(core.toString(), connected, 0));
        }
        byCams.forEach((camClass, members) ->
                addCamClass(core, camClass, members, isPopulation ? VARIATION_IN_A_NETWORK : 0, quiet));
    }

    private static int camClass(int cams) {
        int found = Arrays.binarySearch(CAM_CLASSES, cams);
        return found >= 0 ? found : -found - 2;
    }

    private void addPopulation(NeuronClass population) {
        measures.add(spikes -> population.rates(spikes, ALL_PHASES));
        measures.add(spikes -> population.rates(spikes, Phase.broad().subList(1, 3)));
        measures.add(spikes -> population.spread(spikes, Phase.broad()));
        measures.add(population::intervals);
    }

    private void addCamClass(
            CoreAddress core, int camClass, List<Member> members, double leastVariation, boolean quiet) {
        int fewest = CAM_CLASSES[camClass];
        int most = camClass + 1 < CAM_CLASSES.length ? CAM_CLASSES[camClass + 1] - 1 : 64;
        NeuronClass alike = new NeuronClass(
                core + ", " + fewest + (most > fewest ? "-" + most : "") + " driven CAMs", members, leastVariation);
        measures.add(spikes -> alike.rates(spikes, Phase.broad()));
        // Amid ongoing activity the next spike is not an answer to the burst.
        if (fewest > 0 && quiet) {
            measures.add(alike::latency);
        }
        if (fewest >= 8) {
            measures.add(alike::intervals);
        }
    }

    /** The statistics of spikes that are timed from the start of the stimulus. */
    List<Statistic> of(Spikes response) {
        int[] counts = response.counts(NeuronAddress.NEURONS);
        long[][] timesByNeuron = new long[NeuronAddress.NEURONS][];
        Arrays.setAll(timesByNeuron, neuron -> new long[counts[neuron]]);
        int[] filled = new int[NeuronAddress.NEURONS];
        response.forEach((timeMicros, neuron) -> timesByNeuron[neuron][filled[neuron]++] = timeMicros);
        return measures.stream()
                .flatMap(measure -> measure.apply(timesByNeuron))
                .toList();
    }
}
