package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.spikey.SpeedUp;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyEnergy;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.report.Table;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Bisection;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.List;
import java.util.stream.IntStream;

/** The thesis's stand-in for the classifier, on which it compares the energy of a synaptic event (its table 3.1). */
final class EnergyBenchmark {
    private static final int INPUTS = 60;
    private static final int NEURONS = 178;
    private static final int SYNAPSES = 5520;
    private static final double INPUT_HZ = 47.3;
    private static final double TARGET_HZ = 11.5;
    private static final double DESKTOP_WATTS = 84;
    private static final int BISECTIONS = 9;

    private record Platform(String name, double watts, double seconds, double publishedJoules) {
        double joules() {
            return SpikeyEnergy.joulesPerEvent(watts, seconds, SYNAPSES * INPUT_HZ);
        }
    }

    private record Trial(double rateHz, double joulesPerEvent, double wallSeconds) {}

    private static final List<Platform> PLATFORMS = List.of(
            new Platform("Spikey chip", SpikeyEnergy.CHIP_WATTS, SpeedUp.STANDARD.hardwareSeconds(1), 230e-12),
            new Platform("Spikey system", SpikeyEnergy.SYSTEM_WATTS, 73e-3, 1.7e-6),
            new Platform("NEST 2.2.2, conductances, 1 thread", DESKTOP_WATTS, 595e-3, 191e-6),
            new Platform("NEST 2.2.2, conductances, 4 threads", DESKTOP_WATTS, 250e-3, 80e-6),
            new Platform("NEST 2.2.2, currents, 1 thread", DESKTOP_WATTS, 142e-3, 46e-6),
            new Platform("NEST 2.2.2, currents, 4 threads", DESKTOP_WATTS, 134e-3, 43e-6));

    private EnergyBenchmark() {}

    static void report(StudyRun run) {
        // One after another, so that the trials are not timed against each other.
        List<List<Trial>> chips = run.replicates(5).stream()
                .map(replicate -> trials(replicate, run.size(6, 100)))
                .toList();
        run.check(Check.near(
                "energy benchmark: rate (Hz)",
                Medians.of(chips, trials -> Statistics.mean(trials, Trial::rateHz)),
                TARGET_HZ,
                2));
        run.check(Check.near(
                "energy benchmark: the chip's modelled energy for an event (pJ)",
                1e12 * Medians.of(chips, trials -> Statistics.mean(trials, Trial::joulesPerEvent)),
                230,
                0.02 * 230));
        run.check(Check.atMost(
                "energy benchmark: largest error of the formula against the table (%)",
                Statistics.max(Values.of(
                        PLATFORMS, each -> 100 * Math.abs(each.joules() / each.publishedJoules() - 1))),
                2));
        double wallSeconds = Medians.of(chips, trials -> Medians.of(trials, Trial::wallSeconds));
        run.report().section("Energy of a synaptic event").table(table(wallSeconds));
    }

    private static Table table(double twinSeconds) {
        Table table = Table.withColumns("Platform", "Power (W)", "Time (ms)", "Published (uJ)", "Formula (uJ)");
        PLATFORMS.forEach(each -> table.row(
                each.name(), each.watts(), 1e3 * each.seconds(), 1e6 * each.publishedJoules(), 1e6 * each.joules()));
        return table.row("The twin on this computer, 1 thread, steps of 0.1 ms", null, 1e3 * twinSeconds, null, null)
                .caption("The time to write the weights, run one biological second and read the spikes. Energies are"
                        + " modelled as power times time over events, not measured. Only the last row was timed here.");
    }

    /** As in the thesis, the weight is first tuned to the rate. The trials then draw new synapses and input. */
    private static List<Trial> trials(Replicate replicate, int count) {
        long tuningSeed = Seeds.derive(replicate.seed(), "tuning");
        double weight = Bisection.linear(
                0.1, 1, BISECTIONS, tried -> trial(replicate, tried, tuningSeed).rateHz() < TARGET_HZ);
        return IntStream.range(0, count)
                .mapToObj(i -> trial(replicate, weight, Seeds.derive(replicate.seed(), i)))
                .toList();
    }

    private static Trial trial(Replicate replicate, double nanosiemens, long seed) {
        Network.Builder net = Network.builder(seed);
        Population input = net.input("input", INPUTS);
        Population neurons = net.population("neurons", NEURONS, Spikey.neuron());
        Projection synapses = net.connect(input, neurons, Receptor.EXCITATORY, randomPairs(), nanosiemens);
        SpikeyTwin chip = replicate.spikey().build(SpikeyMapper.oneBlock().map(net.build()));
        Spikes spikes = SpikeSources.poisson(INPUTS, INPUT_HZ, 1, seed);
        int[] levels = chip.levels(synapses);
        long startNanos = System.nanoTime();
        chip.setLevels(synapses, levels);
        int count = chip.trial(input, spikes, 1, seed).spikes(neurons).size();
        double wallSeconds = 1e-9 * (System.nanoTime() - startNanos);
        return new Trial((double) count / NEURONS, chip.modelledEnergyJoules() / chip.synapticEvents(), wallSeconds);
    }

    /** Exactly the published number of distinct pairs. */
    private static ConnectionRule randomPairs() {
        return (sources, targets, random, pairs) -> ConnectionRule.fanIn(SYNAPSES)
                .choose(sources * targets, 1, random, (pair, unused) -> pairs.add(pair / targets, pair % targets));
    }
}
