package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A network as {@link SpikeyMapper} fitted it onto the chip. Neuron circuits count from 0 to 383 and line drivers from 0
 * to 511, the first half of each being block 0. Immutable.
 */
public final class SpikeyConfig {
    final Demands demands;
    final Layout layout;
    final SpikeyCalibration calibration;
    final long roundingSeed;
    final int[] levels;

    private final List<String> approximations;

    SpikeyConfig(Demands demands, Layout layout, SpikeyCalibration calibration, long roundingSeed) {
        this.demands = demands;
        this.layout = layout;
        this.calibration = calibration;
        this.roundingSeed = roundingSeed;
        levels = new int[demands.lineOfSynapse.length];
        approximations = new ArrayList<>(demands.approximations.sentences());
        RandomStream random = Seeds.random(roundingSeed, "rounding");
        demands.network.projections().forEach(projection -> round(projection, random));
    }

    private void round(Projection projection, RandomStream random) {
        int first = demands.firstSynapse(projection);
        double step = demands.stepNanosiemens(projection);
        int moved = 0;
        int lost = 0;
        for (int synapse = 0; synapse < projection.synapses().size(); synapse++) {
            double steps = projection.synapses().weight(synapse) / step;
            int level = Levels.round(steps, random);
            levels[first + synapse] = level;
            moved += Math.abs(level - steps) > 1e-3 ? 1 : 0;
            lost += level == 0 && steps > 0 ? 1 : 0;
        }
        if (moved + lost > 0) {
            approximations.add(String.format(
                    Locale.ROOT,
                    "%s: %d of %d weights are rounded to steps of %.3g nS, %d of them to 0",
                    projection,
                    Math.max(moved, lost),
                    projection.synapses().size(),
                    step,
                    lost));
        }
    }

    public Network network() {
        return demands.network;
    }

    /** A sentence for each way in which the chip will differ from the description, mismatch and noise aside. */
    public List<String> approximations() {
        return List.copyOf(approximations);
    }

    /** The circuit of each neuron of a population, which is the address of its spikes. */
    public int[] circuits(Population population) {
        int first = demands.firstNeuron(population);
        return Arrays.copyOfRange(layout.circuitOfNeuron, first, first + population.size());
    }

    /**
     * The drivers that a neuron or an input channel feeds: none if it has no synapses, and several if it reaches both
     * blocks or is a channel with unlike projections. Those of a channel are the addresses to inject at.
     */
    public int[] drivers(Population population, int index) {
        if (!network().populations().contains(population)) {
            throw new InputException("population '" + population + "' belongs to another network");
        }
        Cell source = new Cell(population, Require.inRange("the index", index, 0, population.size() - 1));
        return IntStream.range(0, demands.lines.size())
                .filter(line -> demands.lines.get(line).source().equals(source))
                .flatMap(this::driversOfLine)
                .toArray();
    }

    /** The weight that one level stands for in a projection. */
    public double stepNanosiemens(Projection projection) {
        return demands.stepNanosiemens(projection);
    }

    public int neuronsUsed() {
        return demands.neurons.size();
    }

    public int driversUsed() {
        return (int) IntStream.range(0, demands.lines.size())
                .flatMap(this::driversOfLine)
                .count();
    }

    public int synapsesUsed() {
        return levels.length;
    }

    IntStream driversOfLine(int line) {
        return Arrays.stream(layout.driverOfLine[line]).filter(driver -> driver != Layout.NONE);
    }

    int circuitOfSynapse(int synapse) {
        return layout.circuitOfNeuron[demands.targetOfSynapse[synapse]];
    }

    int driverOfSynapse(int synapse) {
        return layout.driverOfLine[demands.lineOfSynapse[synapse]][
                circuitOfSynapse(synapse) / Spikey.NEURONS_PER_BLOCK];
    }

    Line lineOfSynapse(int synapse) {
        return demands.lines.get(demands.lineOfSynapse[synapse]);
    }
}
