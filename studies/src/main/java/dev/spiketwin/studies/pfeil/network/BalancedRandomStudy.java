package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.studies.pfeil.network.BalancedNetwork.NEURONS;

import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Asynchronous, irregular firing in a balanced random network. The default size is the published one. */
final class BalancedRandomStudy implements Study {
    private static final double SECONDS = 20;
    private static final double CONTROL_SECONDS = 5;
    private static final int SHOWN_SECOND = 3;

    /** A run's statistics, and one second of it. */
    private static final class Condition {
        final FiringState state;
        final Spikes spikes;
        final double[] millivolts;
        final double stepSeconds;

        Condition(BalancedNetwork network, NetworkRunner runner, double seconds, long seed) {
            network.recordMembrane(runner);
            Activity activity = network.run(runner, seconds, seed);
            Spikes all = network.spikes(activity);
            int samples = 1_000_000 / activity.stepMicros();
            state = FiringState.of(all, NEURONS, seconds, seed);
            spikes = all.between(1_000_000L * SHOWN_SECOND, 1_000_000L * (SHOWN_SECOND + 1));
            millivolts = Arrays.copyOfRange(
                    activity.membraneMillivolts(), SHOWN_SECOND * samples, (SHOWN_SECOND + 1) * samples);
            stepSeconds = 1.0 / samples;
        }
    }

    private record Result(Condition chip, Condition ideal, Condition uncalibrated, Condition uninhibited) {}

    @Override
    public String name() {
        return "balanced-random";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication I, section 3.2";
    }

    @Override
    public String summary() {
        return "A balanced random network fires irregularly and asynchronously on Spikey.";
    }

    @Override
    public void run(StudyRun run) {
        List<Result> results = run.overFiveSeeds(BalancedRandomStudy::measure);
        check(run, results);
        comparePlatforms(run, results);
        plot(run, results.get(0));
        new OurValues()
                .add("Excitatory weight (nS)", BalancedNetwork.WEIGHT_NS)
                .add("Rate of a source (Hz)", BalancedNetwork.SOURCE_HZ)
                .add("Reset (mV)", BalancedNetwork.RESET_MV)
                .add("Depression: utilisation", BalancedNetwork.DEPRESSION.utilisation())
                .add("Depression: time constant (ms)", 1e3 * BalancedNetwork.DEPRESSION.tauSeconds())
                .report(run);
    }

    private static void check(StudyRun run, List<Result> results) {
        run.check(Check.near(
                "rate (Hz)", Medians.of(results, each -> each.chip().state.rateHz()), 9, 2));
        run.check(Check.between(
                        "CV of intervals",
                        Medians.of(results, each -> each.chip().state.cv()),
                        0.8,
                        1.2)
                .published(1.02));
        run.check(Check.between(
                        "pairwise correlation",
                        Medians.of(results, each -> each.chip().state.correlation()),
                        -0.005,
                        0.035)
                .published(0.014));
        run.check(Check.above(
                "control: rate without inhibition (Hz)",
                Medians.of(results, each -> each.uninhibited().state.rateHz()),
                11));
        run.observe(
                "ideal simulator: rate (Hz)",
                Medians.of(results, each -> each.ideal().state.rateHz()),
                9);
        run.observe(
                "ideal simulator: CV of intervals",
                Medians.of(results, each -> each.ideal().state.cv()),
                0.96);
        run.observe(
                "ideal simulator: pairwise correlation",
                Medians.of(results, each -> each.ideal().state.correlation()),
                0.010);
    }

    private static void comparePlatforms(StudyRun run, List<Result> results) {
        Table table =
                Table.withColumns("Platform", "Rate (Hz)", "CV", "Correlation").caption("Medians of five seeds.");
        row(table, "Ideal simulator", results, Result::ideal);
        row(table, "Spikey, calibrated", results, Result::chip);
        row(table, "Spikey, uncalibrated", results, Result::uncalibrated);
        row(table, "Spikey, calibrated, inhibition cut", results, Result::uninhibited);
        run.report()
                .section("What the hardware costs")
                .text(
                        "As in the thesis, calibration scales each neuron's weights towards 9 Hz, so the chip's rate shows"
                                + " that calibration works. Irregularity and correlation are not calibrated.")
                .table(table);
    }

    private static Result measure(Replicate replicate) {
        Specimen specimen = Specimen.calibrated(replicate);
        long seed = specimen.seed("background");
        BalancedNetwork network = new BalancedNetwork(specimen.seed("wiring"));
        NetworkRunner chip = network.load(specimen);
        network.equalise(chip, specimen.seed("equalising"));
        Condition calibrated = new Condition(network, chip, SECONDS, seed);
        network.cutInhibition(chip);
        return new Result(
                calibrated,
                new Condition(network, NetworkRunner.ideal(network.network), SECONDS, seed),
                new Condition(network, network.load(Specimen.uncalibrated(replicate)), CONTROL_SECONDS, seed),
                new Condition(network, chip, CONTROL_SECONDS, seed));
    }

    private static void row(Table table, String name, List<Result> results, Function<Result, Condition> condition) {
        List<FiringState> states =
                results.stream().map(result -> condition.apply(result).state).toList();
        table.row(
                name,
                Medians.of(states, FiringState::rateHz),
                Medians.of(states, FiringState::cv),
                Medians.of(states, FiringState::correlation));
    }

    private static void plot(StudyRun run, Result result) {
        run.report()
                .section("One second, with the same input")
                .plot(raster("Ideal simulator", result.ideal()))
                .plot(raster("Spikey, calibrated", result.chip()))
                .plot(raster("Spikey, uncalibrated", result.uncalibrated()))
                .plot(raster("Control: inhibition cut", result.uninhibited()))
                .plot(Plot.titled("The membrane of excitatory neuron 3")
                        .wide()
                        .x("Time (s)")
                        .y("Membrane (mV)")
                        .line("Spikey", SHOWN_SECOND, result.chip().stepSeconds, result.chip().millivolts)
                        .line("Ideal", SHOWN_SECOND, result.ideal().stepSeconds, result.ideal().millivolts))
                .section("Statistics")
                .plot(Plot.titled("Irregularity")
                        .x("CV of intervals")
                        .y("Neurons")
                        .histogram("Spikey", Values.of(result.chip().state.cvs()), 0, 2, 40)
                        .histogram("Ideal", Values.of(result.ideal().state.cvs()), 0, 2, 40))
                .plot(Plot.titled("Synchrony")
                        .x("Correlation in 2 ms bins")
                        .y("Pairs")
                        .histogram("Spikey", Values.of(result.chip().state.correlations()), -0.05, 0.15, 40)
                        .histogram("Ideal", Values.of(result.ideal().state.correlations()), -0.05, 0.15, 40));
    }

    private static Plot raster(String title, Condition condition) {
        return Plot.titled(title)
                .x("Time (s)")
                .y("Neuron")
                .raster(
                        "Excitatory",
                        condition.spikes.filter(neuron -> neuron < BalancedNetwork.EXCITATORY),
                        TimeUnit.SECONDS)
                .raster(
                        "Inhibitory",
                        condition.spikes.filter(neuron -> neuron >= BalancedNetwork.EXCITATORY),
                        TimeUnit.SECONDS);
    }
}
