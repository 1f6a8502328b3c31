package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.Seeds;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.learn.plasticity.DiscreteStdp;
import dev.spiketwin.learn.plasticity.LookUpTable;
import dev.spiketwin.learn.plasticity.Stdp;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One synapse between correlated spike trains, with continuous and with 4-bit weights (section 3.3.1). */
final class SingleSynapse {
    private static final int RUNS = 30;
    private static final int SAMPLES = 51;
    private static final long SAMPLE_MICROS = 3_000_000;
    private static final double RATE_HZ = 10;
    private static final double CORRELATION = 0.2;
    private static final long LAG_MICROS = 10_000;
    private static final int WORKING_PAIRS = 36;
    private static final int TOO_FEW_PAIRS = 8;

    /** The weight in each run over time, with the continuous rule and with each number of pairs. */
    private record Traces(List<double[]> reference, List<List<double[]>> discrete) {
        double[] deviation(int table) {
            double[] expected = Statistics.pointwise(reference, Statistics::mean);
            double[] found = Statistics.pointwise(discrete.get(table), Statistics::mean);
            return Values.of(SAMPLES, i -> Math.abs(found[i] - expected[i]));
        }
    }

    private SingleSynapse() {}

    static void report(StudyRun run) {
        List<Integer> pairs = run.full()
                ? List.of(TOO_FEW_PAIRS, 15, 22, 29, WORKING_PAIRS, 50, 70, 100, 144, 225)
                : List.of(TOO_FEW_PAIRS, WORKING_PAIRS, 225);
        List<Traces> results = run.overFiveSeeds(replicate -> simulate(pairs, replicate.seed()));
        int working = pairs.indexOf(WORKING_PAIRS);
        run.check(Check.atMost(
                "single synapse: largest distance of the mean 4-bit weight from the reference",
                Medians.of(results, traces -> Statistics.max(traces.deviation(working))),
                0.1));
        run.check(Check.above(
                "single synapse, control: the same with 8 pairs, below the dynamic range",
                Medians.of(results, traces -> Statistics.max(traces.deviation(pairs.indexOf(TOO_FEW_PAIRS)))),
                0.1));
        run.observe(
                "single synapse: final SD with 4 bits over that of the reference",
                Medians.of(results, traces -> finalSd(traces.discrete().get(working)) / finalSd(traces.reference())));
        run.report()
                .section("A single synapse")
                .plot(tracePlot(results.get(0), working))
                .plot(errorPlot(results, pairs));
    }

    private static double finalSd(List<double[]> runs) {
        return Statistics.sampleSd(Values.of(runs, trace -> trace[SAMPLES - 1]));
    }

    private static Traces simulate(List<Integer> pairs, long seed) {
        Network.Builder net = Network.builder(seed);
        Population pre = net.input("pre", RUNS);
        Population trigger = net.input("trigger", RUNS);
        // Repeats each trigger one step later. The plastic weights, of at most 1 pA, cannot move it.
        Population post = net.population(
                "post",
                RUNS,
                Lif.currentBased().with(Lif.EXCITATORY_TAU_S, 1e-5).with(Lif.REFRACTORY_S, 0));
        net.connect(trigger, post, Receptor.EXCITATORY, ConnectionRule.oneToOne(), 1e6);
        Stream<LearningRule> discrete =
                pairs.stream().map(count -> DiscreteStdp.of(LookUpTable.of(Stdp.guetig(), 4, count), 1));
        List<Projection> plastic = Stream.concat(Stream.of(Stdp.guetig().continuous(1)), discrete)
                .map(rule -> net.add(net.projection(pre, post, Receptor.EXCITATORY, ConnectionRule.oneToOne(), 0.5)
                        .with(rule)))
                .toList();
        Simulation simulation = new Simulation(net.build(), seed);
        Spikes trains = trains(seed);
        simulation.inject(pre, trains.filter(channel -> channel % 2 == 0).mapAddresses(channel -> channel / 2));
        simulation.inject(
                trigger,
                trains.filter(channel -> channel % 2 == 1)
                        .mapAddresses(channel -> channel / 2)
                        .shifted(LAG_MICROS - simulation.stepMicros()));
        List<List<double[]>> traces = follow(simulation, plastic);
        return new Traces(traces.get(0), traces.subList(1, traces.size()));
    }

    // Channels 2i and 2i + 1 are the two sides of run i.
    private static Spikes trains(long seed) {
        double seconds = 1e-6 * SAMPLE_MICROS * (SAMPLES - 1);
        return Spikes.merge(IntStream.range(0, RUNS)
                .mapToObj(i -> SpikeSources.correlated(2, RATE_HZ, CORRELATION, seconds, Seeds.derive(seed, i))
                        .mapAddresses(side -> 2 * i + side))
                .toList());
    }

    private static List<List<double[]>> follow(Simulation simulation, List<Projection> plastic) {
        List<List<double[]>> traces = new ArrayList<>();
        plastic.forEach(projection -> traces.add(
                Stream.generate(() -> new double[SAMPLES]).limit(RUNS).toList()));
        for (int sample = 0; sample < SAMPLES; sample++) {
            simulation.advanceTo(sample * SAMPLE_MICROS);
            for (int rule = 0; rule < plastic.size(); rule++) {
                double[] weights = simulation.weights(plastic.get(rule));
                for (int i = 0; i < RUNS; i++) {
                    traces.get(rule).get(i)[sample] = weights[i];
                }
            }
        }
        return traces;
    }

    private static Plot tracePlot(Traces traces, int working) {
        double[] seconds = Values.of(SAMPLES, i -> 1e-6 * SAMPLE_MICROS * i);
        Plot plot = Plot.titled("Weight under correlated firing")
                .x("Time (s)")
                .y("Weight")
                .caption("Mean and SD of 30 runs, first seed.");
        Spread.draw(plot, "continuous", seconds, traces.reference());
        return Spread.draw(plot, "4 bits, 36 pairs", seconds, traces.discrete().get(working));
    }

    private static Plot errorPlot(List<Traces> results, List<Integer> pairs) {
        double[] counts = Values.of(pairs);
        double[] errors = Values.of(
                pairs.size(),
                table -> Medians.of(results, traces -> {
                    double[] deviation = traces.deviation(table);
                    return Statistics.mean(Values.of(SAMPLES, i -> deviation[i] * deviation[i]));
                }));
        return Plot.titled("Error of the mean 4-bit weight")
                .x("Standard spike pairs for one update")
                .y("Mean squared error")
                .logX()
                .logY()
                .line("", counts, errors)
                .scatter("", counts, errors);
    }
}
