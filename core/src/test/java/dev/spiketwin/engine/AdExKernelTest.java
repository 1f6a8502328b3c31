package dev.spiketwin.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.network.AdEx;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdExKernelTest {
    private static final List<NeuronParameter> COLUMNS = List.of(
            AdEx.CAPACITANCE_PF,
            AdEx.LEAK_NS,
            AdEx.REST_MV,
            AdEx.THRESHOLD_MV,
            AdEx.ADAPTATION_NS,
            AdEx.ADAPTATION_TAU_S,
            AdEx.ADAPTATION_JUMP_PA,
            AdEx.RESET_MV,
            AdEx.BIAS_PA);

    // Firing patterns after Naud and others 2008. Counts in 250 ms and first times are Brian2 2.5.1's, by Euler at 10
    // us.
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "tonic, 200 10 -70 -50 2 0.03 0 -58 500, 25, 14.26 23.24 32.38 41.64 51.0 60.43 69.92 79.45 89.01",
        "adapting, 200 12 -70 -50 2 0.3 60 -58 500, 7, 14.94 26.25 40.67 60.33 89.8 137.57 205.29",
        "initial burst, 130 18 -58 -50 4 0.15 120 -50 400, 6, 5.5 8.97 16.34 71.13 135.28 199.26",
        "regular bursts, 200 10 -58 -50 2 0.12 100 -46 210, 5, 16.2 19.17 24.35 156.13 161.54",
        "accelerating, 200 12 -70 -50 -10 0.3 0 -58 300, 14, 33.61 54.25 73.37 91.34 108.4 124.73 140.45 155.65"
    })
    void firingPattern_matchesBrian2(String pattern, String parameters, int count, String firstMillis) {
        NeuronModel model = AdEx.model();
        for (int i = 0; i < COLUMNS.size(); i++) {
            model = model.with(COLUMNS.get(i), numbers(parameters)[i]);
        }
        double[] expected = numbers(firstMillis);

        double[] fine = spikeMillis(model, 10);
        double[] coarse = spikeMillis(model, 100);

        assertThat(fine).as(pattern).hasSize(count);
        assertThat(Arrays.copyOf(fine, expected.length)).containsExactly(expected, within(0.1));
        for (int i = 0; i < expected.length; i++) {
            assertThat(coarse[i]).isCloseTo(expected[i], within(0.4 * (i + 1)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 13, 207})
    void drivenPopulation_followsDoublePrecision(int size) {
        double[] biases =
                IntStream.range(0, size).mapToDouble(i -> 800 + 3.0 * i).toArray();
        Network network = driven(AdEx.model().with(AdEx.BIAS_PA, biases).with(AdEx.REFRACTORY_S, 2e-3), size);
        Simulation simulation = new Simulation(network, 1);
        Spikes.Builder spikes = Spikes.builder();
        simulation.record(network.population("cells"), spikes);
        simulation.inject(network.population("excite"), Spikes.of(0, 5_000, 100_000));
        simulation.inject(network.population("inhibit"), Spikes.of(0, 50_000));

        simulation.advanceTo(200_000);

        for (int neuron = 0; neuron < size; neuron++) {
            double[] expected = referenceTicks(biases[neuron]);
            assertThat(expected).hasSizeGreaterThan(2);
            double[] ticks = Arrays.stream(spikes.build().timesMicrosOf(neuron))
                    .mapToDouble(time -> time / 100.0)
                    .toArray();
            assertThat(intervals(ticks)).containsExactly(intervals(expected), within(1.0));
        }
    }

    @Test
    void exponential_isAccurateAndNeverOverflows() {
        float[] values = new float[2401];
        for (int i = 0; i < values.length; i++) {
            values[i] = (i - 1200) / 100f;
        }
        float[] powers = values.clone();
        float[] extremes = {-1e30f, 1e30f};

        Exponential.apply(powers);
        Exponential.apply(extremes);

        for (int i = 0; i < values.length; i++) {
            assertThat(powers[i] / Math.exp(values[i])).isCloseTo(1, within(2e-5));
        }
        assertThat(extremes[0]).isBetween(Float.MIN_NORMAL, 1e-12f);
        assertThat((double) extremes[1]).isBetween(1e17, 1e18);
    }

    @Test
    void noise_hasItsStatedSize() {
        Network network = driven(AdEx.model().with(AdEx.NOISE_MV, 1.5).with(AdEx.ADAPTATION_NS, 0), 2000);
        Simulation simulation = new Simulation(network, 1);

        simulation.advanceTo(60_000);

        double[] millivolts = IntStream.range(0, 2000)
                .mapToDouble(i -> simulation.membrane(network.population("cells"), i))
                .toArray();
        assertThat(Math.sqrt(StatUtils.variance(millivolts))).isCloseTo(1.5, withinPercentage(8));
    }

    // Rounding can move a spike by a step, and the later ones move with it.
    private static double[] intervals(double[] ticks) {
        return IntStream.range(0, ticks.length)
                .mapToDouble(i -> ticks[i] - (i == 0 ? 0 : ticks[i - 1]))
                .toArray();
    }

    private static double[] referenceTicks(double biasPicoamps) {
        List<Integer> ticks = new ArrayList<>();
        double v = -70.6;
        double w = 0;
        double synaptic = 0;
        for (int tick = 0; tick < 2000; tick++) {
            double meanSynaptic = synaptic * 50 * (1 - Math.exp(-0.02));
            double current = 30 * (-70.6 - v) + 60 * Math.exp((v + 50.4) / 2) + biasPicoamps + meanSynaptic - w;
            w += (4 * (v + 70.6) - w) * (1 - Math.exp(-0.1 / 144));
            if (ticks.isEmpty() || tick >= ticks.get(ticks.size() - 1) + 20) {
                v += current / 30 * (1 - Math.exp(-0.1 * 30 / 281));
            }
            if (v > 0) {
                ticks.add(tick);
                v = -70.6;
                w += 80.5;
            }
            synaptic = synaptic * Math.exp(-0.02) + (tick == 50 || tick == 1000 ? 600 : 0) - (tick == 500 ? 400 : 0);
        }
        return ticks.stream().mapToDouble(tick -> tick).toArray();
    }

    private static Network driven(NeuronModel model, int size) {
        Network.Builder net = Network.builder(1);
        Population cells = net.population("cells", size, model);
        net.connect(net.input("excite", 1), cells, Receptor.EXCITATORY, ConnectionRule.allToAll(), 600);
        net.connect(net.input("inhibit", 1), cells, Receptor.INHIBITORY, ConnectionRule.allToAll(), 400);
        return net.build();
    }

    private static double[] spikeMillis(NeuronModel model, int stepMicros) {
        Network network = driven(model, 1);
        Simulation simulation = new Simulation(network, 1, stepMicros);
        List<Double> millis = new ArrayList<>();
        simulation.record(network.population("cells"), (time, neuron) -> millis.add(time / 1000.0));
        simulation.advanceTo(250_000);
        return millis.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
