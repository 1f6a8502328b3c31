package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link Network} onto the chip, or says what does not fit. Immutable.
 *
 * <pre>{@code
 * SpikeyConfig config = SpikeyMapper.oneBlock().withFullScale(input, 5).map(network);
 * NetworkRunner chip = SpikeyTwin.builder().chipSeed(7).build(config);
 * NetworkRunner ideal = NetworkRunner.ideal(network);
 * }</pre>
 */
public final class SpikeyMapper {
    private final int blocks;
    private final Map<Population, Double> fullScales = new HashMap<>();
    private final Map<Population, int[]> pins = new HashMap<>();
    private SpikeyCalibration calibration = SpikeyCalibration.none();
    private long roundingSeed = 1;

    private SpikeyMapper(int blocks) {
        this.blocks = blocks;
    }

    /** For the chip of the thesis, on which only one block works. */
    public static SpikeyMapper oneBlock() {
        return new SpikeyMapper(1);
    }

    public static SpikeyMapper twoBlocks() {
        return new SpikeyMapper(Spikey.BLOCKS);
    }

    /**
     * Sets the weight that level 15 stands for on the static drivers of a population. By default that is its largest
     * weight, which leaves no room to grow. A plastic row takes its scale from its {@link SpikeyStdp}.
     */
    public SpikeyMapper withFullScale(Population source, double nanosiemens) {
        return with(copy -> copy.fullScales.put(source, Require.positive("the full scale in nS", nanosiemens)));
    }

    /** Puts each neuron of a population on a given circuit, or each channel of an input on a given row of drivers. */
    public SpikeyMapper withPlaces(Population population, int... places) {
        if (places.length != population.size()) {
            throw new InputException(
                    places.length + " places were given for the " + population.size() + " of '" + population + "'");
        }
        int count = population.isInput() ? Spikey.DRIVERS_PER_BLOCK : blocks * Spikey.NEURONS_PER_BLOCK;
        for (int place : places) {
            Require.inRange("a place of '" + population + "'", place, 0, count - 1);
        }
        return with(copy -> copy.pins.put(population, places.clone()));
    }

    public SpikeyMapper withCalibration(SpikeyCalibration corrections) {
        return with(copy -> copy.calibration = corrections);
    }

    /** Decides which way weights between two levels are rounded. The default is 1. */
    public SpikeyMapper withRoundingSeed(long seed) {
        return with(copy -> copy.roundingSeed = seed);
    }

    /** A sentence for each way in which the network breaks the chip's limits; empty if it fits. */
    public List<String> misfits(Network network) {
        List<String> misfits = new ArrayList<>();
        attempt(network, misfits);
        return List.copyOf(misfits);
    }

    /** Maps a network, or throws an {@link InputException} that lists all its {@link #misfits}. */
    public SpikeyConfig map(Network network) {
        List<String> misfits = new ArrayList<>();
        SpikeyConfig config = attempt(network, misfits);
        if (config == null) {
            throw new InputException("the network does not fit Spikey:\n- " + String.join("\n- ", misfits));
        }
        return config;
    }

    private @Nullable SpikeyConfig attempt(Network network, List<String> misfits) {
        Stream.concat(fullScales.keySet().stream(), pins.keySet().stream())
                .filter(population -> !network.populations().contains(population))
                .map(population -> "the mapper has settings for '" + population + "', which is of another network")
                .sorted()
                .forEach(misfits::add);
        network.populations().stream()
                .filter(population -> !Ranges.isSupported(population))
                .forEach(population -> misfits.add("'" + population + "' has "
                        + population.model().kind() + " neurons; the chip's are CONDUCTANCE_LIF"));
        checkSize(network, misfits);
        if (!misfits.isEmpty()) {
            return null;
        }
        Demands demands = new Demands(network, fullScales);
        Layout layout = bestLayout(demands);
        misfits.addAll(demands.misfits.sentences());
        misfits.addAll(layout.misfits.sentences());
        return misfits.isEmpty() ? new SpikeyConfig(demands, layout, calibration, roundingSeed) : null;
    }

    private void checkSize(Network network, List<String> misfits) {
        long neurons = network.populations().stream()
                .filter(population -> !population.isInput())
                .mapToLong(Population::size)
                .sum();
        if (neurons == 0 || neurons > (long) blocks * Spikey.NEURONS_PER_BLOCK) {
            misfits.add(
                    "the network has " + neurons + " neurons; " + (blocks == 1 ? "one block takes" : "two blocks take")
                            + " 1 to " + blocks * Spikey.NEURONS_PER_BLOCK);
        }
    }

    // If nothing fits, the first attempt is the one whose misfits are easiest to follow.
    private Layout bestLayout(Demands demands) {
        int[] cuts = cuts(demands);
        for (int cut : cuts) {
            for (int choice = 0; choice < SharedSettings.CHOICES; choice++) {
                Layout layout = new Layout(demands, pins, cut, choice);
                if (layout.misfits.isEmpty()) {
                    return layout;
                }
            }
        }
        return new Layout(demands, pins, cuts[0], 0);
    }

    /** Where the second block may begin: nowhere, between two populations, or in the middle of one. */
    private int[] cuts(Demands demands) {
        int count = demands.neurons.size();
        if (blocks == 1) {
            return new int[] {count};
        }
        IntStream between = IntStream.range(0, count)
                .filter(neuron -> demands.neurons.get(neuron).index() == 0);
        IntStream within = IntStream.of(count / 2, Spikey.NEURONS_PER_BLOCK, count - Spikey.NEURONS_PER_BLOCK);
        return IntStream.concat(IntStream.of(count), IntStream.concat(between, within))
                .filter(cut -> cut >= 0 && cut <= count && Math.max(cut, count - cut) <= Spikey.NEURONS_PER_BLOCK)
                .distinct()
                .toArray();
    }

    private SpikeyMapper with(Consumer<SpikeyMapper> change) {
        SpikeyMapper copy = new SpikeyMapper(blocks);
        copy.fullScales.putAll(fullScales);
        copy.pins.putAll(pins);
        copy.calibration = calibration;
        copy.roundingSeed = roundingSeed;
        change.accept(copy);
        return copy;
    }
}
