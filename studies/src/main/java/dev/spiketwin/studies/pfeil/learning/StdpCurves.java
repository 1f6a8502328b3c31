package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyStdp;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Records the STDP curves of 252 synapses of the chip: 1 / N against the lag, where N pairs cause the first update
 * (sections 2.7.1 and 6.3). The thesis used one column and a run for each N. Here the synapses lie in six rows, which
 * the controller gets round between two pairs, so one run gives every N.
 */
final class StdpCurves {
    private static final int ROWS = 6;
    private static final int NEURONS = 42;
    private static final int SYNAPSES = ROWS * NEURONS;
    private static final int TRIGGERS = 4;
    private static final int MOST_PAIRS = 100;
    private static final double PERIOD_SECONDS = 0.1;
    private static final long TRIGGER_MICROS = 5000;
    private static final double[] LAGS_MILLIS = {-4.5, -3.5, -2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 3.5, 4.5};

    // Ours: the published curves start near N = 3.
    private static final double THRESHOLD_PAIRS = 3;

    private final Population pre;
    private final Population triggers;
    private final Population neurons;
    private final Projection measured;
    private final SpikeyTwin chip;
    private final long seed;

    /** Each synapse's 1 / N at each lag. */
    private record Curves(List<double[]> curves) {
        double[] areas(int acausalSign) {
            int half = LAGS_MILLIS.length / 2;
            double meanTotal =
                    Statistics.mean(curves, curve -> Arrays.stream(curve).sum());
            return Values.of(
                    curves,
                    curve -> (Arrays.stream(curve, half, curve.length).sum()
                                    + acausalSign
                                            * Arrays.stream(curve, 0, half).sum())
                            / meanTotal);
        }
    }

    private StdpCurves(Replicate replicate) {
        seed = replicate.seed();
        Network.Builder net = Network.builder(seed);
        pre = net.input("pre", ROWS);
        triggers = net.input("triggers", TRIGGERS);
        neurons = net.population(
                "neurons",
                NEURONS,
                Spikey.neuron().with(Lif.EXCITATORY_TAU_S, 1e-3).with(Lif.REFRACTORY_S, 10e-3));
        net.connect(triggers, neurons, Receptor.EXCITATORY, ConnectionRule.allToAll(), 40);
        // Either kind of update sets the level to 1, which stands for the chip's flag and is too weak to matter.
        int[] flag = IntStream.rangeClosed(0, Spikey.TOP_LEVEL).map(level -> 1).toArray();
        measured = net.add(net.projection(pre, neurons, Receptor.EXCITATORY, ConnectionRule.allToAll(), 0)
                .with(SpikeyStdp.ofStepNanosiemens(1e-3)
                        .withThreshold(THRESHOLD_PAIRS)
                        .withTables(flag, flag)));
        chip = replicate.spikey().build(SpikeyMapper.oneBlock().map(net.build()));
    }

    static void report(StudyRun run) {
        List<Curves> chips = run.overFiveSeeds(replicate -> new StdpCurves(replicate).measure());
        run.check(Check.near(
                "STDP curves: variation within synapses (%)",
                Medians.of(chips, each -> 100 * Statistics.sampleSd(each.areas(-1))), 21, 4));
        run.check(Check.near(
                "STDP curves: variation across synapses (%)",
                Medians.of(chips, each -> 100 * Statistics.sampleSd(each.areas(1))), 17, 4));
        Curves first = chips.get(0);
        run.report()
                .section("Variation on the chip")
                .plot(curvePlot(first))
                .plot(Plot.titled("Areas under the curves")
                        .x("Area over the mean total area")
                        .y("Synapses")
                        .histogram("causal less acausal", first.areas(-1), -1, 2, 45)
                        .histogram("causal plus acausal", first.areas(1), -1, 2, 45));
    }

    private static Plot curvePlot(Curves chip) {
        List<double[]> signed = chip.curves().stream()
                .map(curve -> Values.of(curve.length, i -> Math.signum(LAGS_MILLIS[i]) * curve[i]))
                .toList();
        Plot plot = Plot.titled("STDP curves of 252 synapses")
                .x("Output spike after input spike (ms)")
                .y("1 / pairs to the first update");
        signed.forEach(curve -> plot.line("", LAGS_MILLIS, curve).grey().faint());
        return plot.scatter("mean", LAGS_MILLIS, Statistics.pointwise(signed, Statistics::mean));
    }

    private Curves measure() {
        long latencyMicros = latencyMicros();
        double[][] curves = new double[SYNAPSES][LAGS_MILLIS.length];
        for (int lag = 0; lag < LAGS_MILLIS.length; lag++) {
            int[] pairs = pairsToUpdate(TRIGGER_MICROS + latencyMicros - Math.round(1e3 * LAGS_MILLIS[lag]), lag);
            for (int synapse = 0; synapse < SYNAPSES; synapse++) {
                curves[synapse][lag] = pairs[synapse] == 0 ? 0 : 1.0 / pairs[synapse];
            }
        }
        return new Curves(Arrays.asList(curves));
    }

    /** From the arrival of the triggers to the output spikes. */
    private long latencyMicros() {
        Spikes output = chip.trial(triggers, volley(TRIGGERS, TRIGGER_MICROS), PERIOD_SECONDS, seed)
                .spikes(neurons);
        return output.timeMicros(output.size() / 2) - TRIGGER_MICROS - Math.round(1e6 * Spikey.DELAY_SECONDS);
    }

    /** 0 for a synapse that was never updated. */
    private int[] pairsToUpdate(long preMicros, int trial) {
        chip.reset(Seeds.derive(seed, trial));
        chip.setLevels(measured, new int[SYNAPSES]);
        int[] pairs = new int[SYNAPSES];
        for (int pair = 1; pair <= MOST_PAIRS && Arrays.stream(pairs).anyMatch(count -> count == 0); pair++) {
            chip.inject(triggers, volley(TRIGGERS, chip.timeMicros() + TRIGGER_MICROS));
            chip.inject(pre, volley(ROWS, chip.timeMicros() + preMicros));
            chip.run(PERIOD_SECONDS);
            int[] flags = chip.levels(measured);
            for (int synapse = 0; synapse < SYNAPSES; synapse++) {
                pairs[synapse] = pairs[synapse] == 0 && flags[synapse] > 0 ? pair : pairs[synapse];
            }
        }
        return pairs;
    }

    private static Spikes volley(int channels, long timeMicros) {
        Spikes.Builder spikes = Spikes.builder();
        IntStream.range(0, channels).forEach(channel -> spikes.accept(timeMicros, channel));
        return spikes.build();
    }
}
