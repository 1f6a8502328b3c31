package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.detect.keyword.KeywordNetwork;
import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Disynaptic;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.FormantEncoder;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.StudyRun;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Measures the parts of the network one by one, before any speech. */
final class BuildingBlocks {
    private static final int ELEMENTS = 4;
    private static final int PROBE_MICROS = 10;
    private static final int PROBES = 1200;
    private static final int[] LAGS_MILLIS = {-5, 0, 1, 4, 8, 12, 16};
    private static final int[] BURSTS = {0, 0, 2, 2, 1, 1, 0};
    private static final double[] RESONANCES_HZ = {560, 1440, 2440, 3440};

    private BuildingBlocks() {}

    static void report(StudyRun run) {
        checkSize(run, Layer.FORMANTS, 32);
        checkSize(run, Layer.TDE, 180);
        checkSize(run, Layer.EI_1, 174);
        checkSize(run, Layer.EI_2, 156);
        run.report().section("The two encoders");
        element(run);
        timeDifference(run);
        resonances(run);
    }

    private static void checkSize(StudyRun run, Layer layer, int published) {
        int size = Architecture.ALL_LAYERS.neuronsOf(layer).length;
        run.check(Check.near("neurons in " + Architecture.titleOf(layer), size, published, 0));
    }

    private static void element(StudyRun run) {
        Network network = nominalNeuron();
        Population neuron = network.population("neuron");
        Simulation simulation = coincident(network, 1, PROBE_MICROS);
        double[] nanoamps = new double[PROBES];
        double[] membrane = new double[PROBES];
        for (int probe = 0; probe < PROBES; probe++) {
            simulation.advanceTo((probe + 1L) * PROBE_MICROS);
            nanoamps[probe] = (simulation.synapse(neuron, 0, Receptor.EXCITATORY)
                            - simulation.synapse(neuron, 0, Receptor.INHIBITORY))
                    / 1000;
            membrane[probe] = simulation.membrane(neuron, 0) / 1000;
        }
        double millis = PROBE_MICROS / 1000.0;
        long negative =
                Arrays.stream(nanoamps).takeWhile(current -> current < 0).count();
        int peak = highest(nanoamps);
        run.check(Check.between("E-I element: current turns positive (ms)", negative * millis, 0.99, 1.03));
        run.check(Check.between("E-I element: delay of the peak (ms)", peak * millis, 2.21, 2.25)
                .published(2));
        run.check(Check.between("E-I element: peak current (nA)", nanoamps[peak], 7.8, 8.0));
        run.check(Check.between("E-I neuron: membrane after one input (nA)", membrane[highest(membrane)], 0.26, 0.28));
        run.check(Check.near("E-I neuron: coincident inputs needed to fire", inputsToFire(network), ELEMENTS, 0));
        run.report()
                .plot(Plot.titled("An E-I element delays its input")
                        .x("Time after the spike (ms)")
                        .y("Summed current (nA)")
                        .line("", 0, millis, nanoamps)
                        .horizontalLine("", 0)
                        .caption("Inhibition is stronger but shorter, so the excitation arrives about 2 ms late."));
    }

    private static Network nominalNeuron() {
        Network.Builder net = Network.builder(0);
        Population input = net.input("input", ELEMENTS);
        // A layer of equal neurons: the JIT compiler would not vectorise loops that it had first seen with one.
        Population neuron = net.population(
                "neuron", Architecture.ALL_LAYERS.neuronsOf(Layer.EI_1).length, Disynaptic.model(ELEMENTS));
        net.connect(input, neuron, Receptor.EXCITATORY, ConnectionRule.allToAll(), 105e3);
        net.connect(input, neuron, Receptor.INHIBITORY, ConnectionRule.allToAll(), 147e3);
        return net.build();
    }

    private static Simulation coincident(Network network, int inputs, int stepMicros) {
        Simulation simulation = new Simulation(network, 0, stepMicros);
        IntStream.range(0, inputs).forEach(channel -> simulation.inject(network.population("input"), 0, channel));
        return simulation;
    }

    private static double inputsToFire(Network network) {
        for (int inputs = 1; inputs <= ELEMENTS; inputs++) {
            Simulation simulation = coincident(network, inputs, Simulation.DEFAULT_STEP_MICROS);
            simulation.advanceTo(30_000);
            if (simulation.spikeCount(network.population("neuron")) > 0) {
                return inputs;
            }
        }
        return Double.NaN;
    }

    private static void timeDifference(StudyRun run) {
        KeywordNetwork network = KeywordNetwork.of(List.of(Layer.TDE), 0);
        for (int i = 0; i < LAGS_MILLIS.length; i++) {
            String name = "TDE spikes for a lag of " + LAGS_MILLIS[i] + " ms";
            run.check(Check.exactly(name, burst(network, LAGS_MILLIS[i]), BURSTS[i]));
        }
        double[] lags = IntStream.rangeClosed(-6, 20).asDoubleStream().toArray();
        run.report()
                .plot(Plot.titled("A TDE turns a lag into a burst")
                        .x("Trigger after facilitator (ms)")
                        .y("Spikes")
                        .scatter(
                                "",
                                lags,
                                Arrays.stream(lags)
                                        .map(lag -> burst(network, (int) lag))
                                        .toArray())
                        .caption("It answers only when a formant moves in its own direction."));
    }

    // The first unit is facilitated by channel 0 and triggered by channel 1.
    private static double burst(KeywordNetwork network, int lagMillis) {
        return network.spikeCounts(
                        Spikes.merge(List.of(Spikes.of(0, 10_000), Spikes.of(1, 10_000 + 1000L * lagMillis))))[0];
    }

    private static void resonances(StudyRun run) {
        double rateHz = 8000;
        double[] vowel = new double[4000];
        Arrays.setAll(vowel, i -> i % 80 == 0 ? 1 : 0);
        for (double hz : RESONANCES_HZ) {
            resonate(vowel, hz / rateHz, 80 / rateHz);
        }
        double[] counts = Arrays.stream(
                        SpokenDigits.FRONT_END.encode(vowel, rateHz).counts(FormantEncoder.CHANNELS))
                .asDoubleStream()
                .toArray();
        int[] busiest = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(channel -> -counts[channel]))
                .limit(RESONANCES_HZ.length)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        double error = IntStream.range(0, busiest.length)
                .mapToDouble(i ->
                        Math.abs(busiest[i] - Math.floor(RESONANCES_HZ[i] / SpokenDigits.FRONT_END.channelWidthHz())))
                .max()
                .orElseThrow();
        run.check(Check.atMost("synthetic vowel: largest formant error (channels)", error, 1));
    }

    /** A two-pole resonator, in place. Both frequencies are in cycles per sample. */
    private static void resonate(double[] samples, double frequency, double bandwidth) {
        double radius = StrictMath.exp(-Math.PI * bandwidth);
        double feedback = 2 * radius * StrictMath.cos(2 * Math.PI * frequency);
        for (int i = 1; i < samples.length; i++) {
            samples[i] += feedback * samples[i - 1] - (i > 1 ? radius * radius * samples[i - 2] : 0);
        }
    }

    private static int highest(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> values[i]))
                .orElseThrow();
    }
}
