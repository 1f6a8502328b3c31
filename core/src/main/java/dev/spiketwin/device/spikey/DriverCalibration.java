package dev.spiketwin.device.spikey;

import static dev.spiketwin.device.spikey.Spikey.DRIVERS_PER_BLOCK;
import static dev.spiketwin.device.spikey.Spikey.NEURONS_PER_BLOCK;

import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for each line driver of one block, the weight at which the block's neurons fire at the target rate.
 *
 * <p>All drivers share one curve of rate against weight, shifted by their gain. It is measured on one of them, and then
 * each trial of another tells how far that one is off, which takes two trials where a search would take ten.
 */
final class DriverCalibration {
    private static final double TARGET_HZ = 10;
    private static final double HELPER_HZ = 40;
    private static final double TRIAL_SECONDS = 0.15;
    private static final int STEP_MICROS = 250;
    private static final int CURVE_POINTS = 41;
    private static final double LEAST_WEIGHT_NS = 0.03;

    /** The first round aims where the weakest and the strongest driver both still leave spikes to count. */
    private static final double FIRST_ROUND_EXCITED_HZ = 50;

    private static final double FIRST_ROUND_INHIBITED_HZ = 28;

    private static final Spikes KILOHERTZ = Spikes.of(
            0,
            LongStream.range(0, Math.round(1e3 * TRIAL_SECONDS))
                    .map(i -> 1000 * i)
                    .toArray());

    /** The excitatory driver that inhibitory ones work against. */
    private record Helper(int row, double weight) {}

    private final SpikeyTwin.Builder specimen;
    private final SpikeyCalibration start;
    private final int block;
    private final long seed;

    DriverCalibration(SpikeyTwin.Builder specimen, SpikeyCalibration start, int block, long seed) {
        this.specimen = specimen.copy().stepMicros(STEP_MICROS);
        this.block = block;
        this.seed = seed;
        int[] rows = rows(0, DRIVERS_PER_BLOCK);
        double[] ones = Arrays.stream(rows).mapToDouble(row -> 1).toArray();
        this.start = start.withDriverFactors(drivers(rows), Receptor.EXCITATORY, ones)
                .withDriverFactors(drivers(rows), Receptor.INHIBITORY, ones);
    }

    SpikeyCalibration calibrate() {
        int[] all = rows(0, DRIVERS_PER_BLOCK);
        int half = DRIVERS_PER_BLOCK / 2;
        double[] excitatory = targetWeights(all, null);
        // A row cannot be its own helper, so each half is helped by a row of the other.
        double[] inhibitory = Arrays.copyOf(targetWeights(rows(0, half), helper(half)), DRIVERS_PER_BLOCK);
        System.arraycopy(targetWeights(rows(half, DRIVERS_PER_BLOCK), helper(0)), 0, inhibitory, half, half);
        return start.withDriverFactors(drivers(all), Receptor.EXCITATORY, overMedian(excitatory))
                .withDriverFactors(drivers(all), Receptor.INHIBITORY, overMedian(inhibitory));
    }

    private Helper helper(int row) {
        return new Helper(row, weightAt(HELPER_HZ, curve(row, null)));
    }

    private double[] targetWeights(int[] rows, @Nullable Helper helper) {
        double[] curve = curve(rows[0], helper);
        double firstHz = helper == null ? FIRST_ROUND_EXCITED_HZ : FIRST_ROUND_INHIBITED_HZ;
        double[] gains = Arrays.stream(rows).mapToDouble(row -> 1).toArray();
        for (double aimHz : new double[] {firstHz, TARGET_HZ}) {
            double[] weights = Arrays.stream(gains)
                    .map(gain -> weightAt(aimHz, curve) / gain)
                    .toArray();
            double[] rates = rates(rows, weights, helper);
            Arrays.setAll(gains, i -> weightAt(rates[i], curve) / weights[i]);
        }
        return Arrays.stream(gains)
                .map(gain -> weightAt(TARGET_HZ, curve) / gain)
                .toArray();
    }

    private double[] curve(int row, @Nullable Helper helper) {
        return IntStream.range(0, CURVE_POINTS)
                .mapToDouble(point -> rates(new int[] {row}, new double[] {weightOf(point)}, helper)[0])
                .toArray();
    }

    private static double weightOf(double point) {
        return LEAST_WEIGHT_NS * StrictMath.pow(2, point / 4);
    }

    // Searched from the end where the neurons fire most, so that silence maps to the edge of the silent stretch.
    private static double weightAt(double rateHz, double[] curve) {
        int direction = curve[0] > curve[CURVE_POINTS - 1] ? 1 : -1;
        int point = direction > 0 ? 0 : CURVE_POINTS - 1;
        for (int left = CURVE_POINTS - 1; left > 0 && curve[point] > rateHz; left--, point += direction) {
            double next = curve[point + direction];
            if (next <= rateHz) {
                return weightOf(point + direction * (curve[point] - rateHz) / (curve[point] - next));
            }
        }
        return weightOf(point);
    }

    /** The block's mean rate under each row in turn. Every trial has the same noise, so only the driver differs. */
    private double[] rates(int[] rows, double[] weights, @Nullable Helper helper) {
        Receptor receptor = helper == null ? Receptor.EXCITATORY : Receptor.INHIBITORY;
        Network.Builder network = Network.builder(0);
        Population neurons = network.population("neurons", NEURONS_PER_BLOCK, Spikey.neuron());
        Population tested = network.input("tested", rows.length);
        Population helping = network.input("helping", 1);
        double common = Math.min(Quantiles.median(weights), Ranges.largestFullScale(receptor));
        network.connect(tested, neurons, receptor, ConnectionRule.allToAll(), common);
        double[] factors = Arrays.stream(weights).map(weight -> weight / common).toArray();
        SpikeyMapper mapper = SpikeyMapper.twoBlocks()
                .withPlaces(neurons, rows(block * NEURONS_PER_BLOCK, (block + 1) * NEURONS_PER_BLOCK))
                .withPlaces(tested, rows)
                .withCalibration(start.withDriverFactors(drivers(rows), receptor, factors));
        if (helper != null) {
            network.connect(helping, neurons, Receptor.EXCITATORY, ConnectionRule.allToAll(), helper.weight());
            mapper = mapper.withPlaces(helping, helper.row());
        }
        SpikeyTwin chip = specimen.build(mapper.map(network.build()));
        return IntStream.range(0, rows.length)
                .mapToDouble(channel -> {
                    chip.reset(seed);
                    chip.inject(helping, KILOHERTZ);
                    chip.inject(tested, KILOHERTZ.mapAddresses(unused -> channel));
                    return chip.run(TRIAL_SECONDS).spikes(neurons).size() / (NEURONS_PER_BLOCK * TRIAL_SECONDS);
                })
                .toArray();
    }

    private int[] drivers(int[] rows) {
        return Arrays.stream(rows).map(row -> block * DRIVERS_PER_BLOCK + row).toArray();
    }

    private static int[] rows(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    private static double[] overMedian(double[] values) {
        double median = Quantiles.median(values);
        return Arrays.stream(values).map(value -> value / median).toArray();
    }
}
