package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.device.spikey.Spikey.NEURONS_PER_BLOCK;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.RateEqualiser;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Bisection;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Measures a specimen from outside: by spikes, and by one membrane a run. */
record ChipMeasurements(Specimen specimen) {
    static final double FANO_RATE_HZ = 25.4;

    private static final double THRESHOLD_OFF_MV = 0;
    private static final int SHARED_INPUTS = 6;
    private static final int GAMMA_ORDER = 5;

    /** Fitted to each membrane's slope against its potential, which shares nothing with how it was calibrated. */
    double[] membraneTausMillis() {
        NeuronModel swinging = Spikey.neuron().with(Lif.REST_MV, -10).with(Lif.THRESHOLD_MV, -30);
        return Values.of(NEURONS_PER_BLOCK, circuit -> {
            Network.Builder net = Network.builder(0);
            Population neuron = net.population("neuron", 1, swinging);
            SpikeyTwin chip = specimen.load(specimen.mapper().withPlaces(neuron, circuit), net.build());
            chip.reset(specimen.seed("membrane " + circuit));
            chip.recordMembrane(neuron, 0);
            return tauMillis(chip.run(0.5));
        });
    }

    private static double tauMillis(Activity activity) {
        double[] millivolts = activity.membraneMillivolts();
        SimpleRegression slope = new SimpleRegression();
        for (int i = 1; i < millivolts.length; i++) {
            // Clear of the reset, and so far below the threshold that no step can end in a spike.
            if (millivolts[i - 1] > -78 && millivolts[i - 1] < -42) {
                slope.addData(millivolts[i - 1], millivolts[i]);
            }
        }
        return -activity.stepMicros() / 1e3 / StrictMath.log(slope.getSlope());
    }

    /** Of unconnected neurons whose rest lies above their threshold. */
    double[] freeRatesHz() {
        Network.Builder net = Network.builder(0);
        Population neurons = net.population("neurons", NEURONS_PER_BLOCK, ChipSubstrate.neuron());
        return specimen.load(net.build()).run(4).ratesHz(neurons);
    }

    /** The area of the EPSP that each driver causes in one neuron: its mean depolarisation over the rate of spikes. */
    double[] epspAreasMillivoltMillis(int drivers) {
        Network.Builder net = Network.builder(0);
        Population input = net.input("input", drivers);
        Population neuron = net.population("neuron", 1, Spikey.neuron().with(Lif.THRESHOLD_MV, THRESHOLD_OFF_MV));
        Wiring.excite(net, input, neuron, ConnectionRule.allToAll(), 2);
        SpikeyTwin chip = specimen.load(net.build());
        chip.recordMembrane(neuron, 0);
        double seconds = 2;
        long[] times = LongStream.range(0, 95).map(spike -> 20_000 * spike).toArray();
        double resting = Statistics.mean(chip.run(10 * seconds).membraneMillivolts());
        return IntStream.range(0, drivers)
                .mapToObj(
                        driver -> chip.trial(input, Spikes.of(driver, times), seconds, specimen.seed("EPSP " + driver)))
                .mapToDouble(
                        trial -> (Statistics.mean(trial.membraneMillivolts()) - resting) * 1e3 * seconds / times.length)
                .toArray();
    }

    /** The Fano factor of each neuron that fires, over repeats of one stimulus that gives the published mean rate. */
    double[] fanoFactors(int trials) {
        Spikes frozen = SpikeSources.gamma(SHARED_INPUTS, 25, GAMMA_ORDER, 1, specimen.seed("frozen input"));
        double nanosiemens = Bisection.geometric(
                0.5,
                20,
                8,
                weight -> Statistics.mean(new SharedInput(specimen, weight, 1).rates(frozen, 0)) <= FANO_RATE_HZ);
        SharedInput cells = new SharedInput(specimen, nanosiemens, 1);
        List<double[]> counts = IntStream.range(0, trials)
                .mapToObj(trial -> cells.rates(frozen, specimen.seed("repeat " + trial)))
                .toList();
        return Values.defined(Values.of(
                NEURONS_PER_BLOCK, neuron -> SpikeStatistics.fanoFactor(Values.of(counts, each -> each[neuron]))));
    }

    /** The rates under strong input, before and after the weights are calibrated, on a stimulus not used for that. */
    List<double[]> drivenRatesHz() {
        SharedInput cells = new SharedInput(specimen, 2, 2.5);
        IntFunction<Spikes> stimulus = round ->
                SpikeSources.gamma(SHARED_INPUTS, 70, GAMMA_ORDER, 1, Seeds.derive(specimen.seed("drive"), round));
        double[] before = cells.rates(stimulus.apply(-1), -1);
        RateEqualiser.of(cells.chip, List.of(cells.projection))
                .toMedian(round -> cells.chip.trial(cells.input, stimulus.apply(round), 1, round));
        return List.of(before, cells.rates(stimulus.apply(-1), -1));
    }

    /** How many neurons' spike trains differ between two trials of newly built twins. */
    long trainsThatDiffer(long firstSeed, long secondSeed) {
        Spikes input = SpikeSources.gamma(SHARED_INPUTS, 70, GAMMA_ORDER, 1, specimen.seed("repeatable"));
        Spikes first = new SharedInput(specimen, 5, 1).spikes(input, firstSeed);
        Spikes second = new SharedInput(specimen, 5, 1).spikes(input, secondSeed);
        return IntStream.range(0, NEURONS_PER_BLOCK)
                .filter(neuron -> !Arrays.equals(first.timesMicrosOf(neuron), second.timesMicrosOf(neuron)))
                .count();
    }

    /** Six inputs onto every neuron, as a projection neuron of the classifier has them. */
    private static final class SharedInput {
        final Population input;
        final Population neurons;
        final Projection projection;
        final SpikeyTwin chip;

        SharedInput(Specimen specimen, double weight, double headroom) {
            Network.Builder net = Network.builder(0);
            input = net.input("input", SHARED_INPUTS);
            neurons =
                    net.population("neurons", NEURONS_PER_BLOCK, Spikey.neuron().with(Lif.LEAK_NS, 10));
            projection = Wiring.excite(net, input, neurons, ConnectionRule.allToAll(), weight);
            chip = specimen.load(specimen.mapper().withFullScale(input, headroom * weight), net.build());
        }

        Spikes spikes(Spikes stimulus, long seed) {
            return chip.trial(input, stimulus, 1, seed).spikes(neurons);
        }

        double[] rates(Spikes stimulus, long seed) {
            return SpikeStatistics.ratesHz(spikes(stimulus, seed), NEURONS_PER_BLOCK, 1);
        }
    }
}
