package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The weight that one excitatory and one inhibitory CAM stand for on a core, which is 0 for a kind that it does not
 * receive, and the CAMs of a typical synapse of each kind.
 */
record WeightUnits(double excitatory, double inhibitory, int excitatoryCams, int inhibitoryCams) {
    // A finer unit must gain this much relative squared error to be worth its CAMs.
    private static final double WORTHWHILE = 1e-9;

    double of(boolean excites) {
        return excites ? excitatory : inhibitory;
    }

    int typicalCams(boolean excites) {
        return excites ? excitatoryCams : inhibitoryCams;
    }

    double typicalWeight(boolean excites) {
        return of(excites) * typicalCams(excites);
    }

    /** The pair of units with the least rounding error among those that fit every neuron's CAM. */
    static WeightUnits choose(List<Population> group, List<Projection> incoming) {
        List<Rounding> inhibitory = roundings(group, incoming, false);
        WeightUnits best = new WeightUnits(0, 0, 1, 1);
        double leastError = Double.POSITIVE_INFINITY;
        for (Rounding excitation : roundings(group, incoming, true)) {
            for (Rounding inhibition : inhibitory) {
                double error = excitation.relativeError() + inhibition.relativeError();
                if (error < leastError - WORTHWHILE && excitation.fitsWith(inhibition)) {
                    leastError = error;
                    best = new WeightUnits(
                            excitation.unit, inhibition.unit, excitation.typicalCams(), inhibition.typicalCams());
                }
            }
        }
        return best;
    }

    /** From one CAM for the largest weight, which always fits, to all 64. */
    private static List<Rounding> roundings(List<Population> group, List<Projection> incoming, boolean excites) {
        List<Projection> projections = incoming.stream()
                .filter(projection -> projection.receptor().isExcitatory() == excites)
                .toList();
        double largest = projections.stream()
                .flatMapToDouble(
                        each -> IntStream.range(0, each.synapses().size()).mapToDouble(each.synapses()::weight))
                .max()
                .orElse(0);
        List<Rounding> roundings = new ArrayList<>();
        for (int cams = 1; cams <= (largest == 0 ? 1 : Connection.CAMS_PER_NEURON); cams++) {
            roundings.add(new Rounding(largest / cams, group, largest == 0 ? List.of() : projections));
        }
        return roundings;
    }

    private static final class Rounding {
        final double unit;
        private final int[] camsByNeuron;
        private int synapses;
        private double squaredError;
        private double squaredWeights;

        Rounding(double unit, List<Population> group, List<Projection> projections) {
            this.unit = unit;
            camsByNeuron = new int[neurons(group)];
            for (Projection projection : projections) {
                int first = neurons(group.subList(0, group.indexOf(projection.target())));
                projection.synapses().forEach((source, target, weight) -> add(first + target, weight));
            }
        }

        private static int neurons(List<Population> populations) {
            return populations.stream().mapToInt(Population::size).sum();
        }

        private void add(int neuron, double weight) {
            int cams = (int) Math.round(weight / unit);
            camsByNeuron[neuron] += cams;
            synapses += cams > 0 ? 1 : 0;
            squaredError += (cams * unit - weight) * (cams * unit - weight);
            squaredWeights += weight * weight;
        }

        /** The mean, but at most half a neuron's CAM, so that both kinds fit on one neuron. */
        int typicalCams() {
            long mean = synapses == 0
                    ? 1
                    : Math.round((double) IntStream.of(camsByNeuron).sum() / synapses);
            return (int) Math.min(Connection.CAMS_PER_NEURON / 2, mean);
        }

        double relativeError() {
            return squaredWeights == 0 ? 0 : squaredError / squaredWeights;
        }

        boolean fitsWith(Rounding other) {
            return IntStream.range(0, camsByNeuron.length)
                    .allMatch(i -> camsByNeuron[i] + other.camsByNeuron[i] <= Connection.CAMS_PER_NEURON);
        }
    }
}
