package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.spikey.SpeedUp;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyCalibration;
import dev.spiketwin.device.spikey.SpikeyEnergy;
import dev.spiketwin.device.spikey.SpikeyNoise;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Inhibitory feedback cancels the correlations that shared input causes, and heterogeneity weakens that. */
final class DecorrelationStudy implements Study {
    static final int SIZE = Spikey.NEURONS_PER_BLOCK;
    static final int FAN_IN = 15;
    static final double SHARED_INPUT = (double) FAN_IN / SIZE;

    /** How much is measured. */
    static final class Protocol {
        final double[] heterogeneities;
        final int[] sizes;
        final int realisations;
        final Probing probing;

        Protocol(StudyRun run) {
            heterogeneities = run.full() ? Values.evenly(0, 1, 9) : new double[] {0, 0.625, 1};
            sizes = IntStream.iterate(96, size -> size < SIZE, size -> size + run.size(48, 16))
                    .toArray();
            realisations = run.size(1, 20);
            probing = Probing.of(run, SIZE);
        }
    }

    /**
     * What one chip did.
     *
     * @param sweep from calibrated to uncalibrated
     * @param bySize kappa_S of the calibrated network at each smaller size
     * @param replayErrors the spikes that differ between feedback and its replay, without trial noise
     */
    record Result(List<Realisations> sweep, List<Double> bySize, int replayErrors) {
        Realisations calibrated() {
            return sweep.get(0);
        }

        Realisations uncalibrated() {
            return sweep.get(sweep.size() - 1);
        }

        double rise(ToDoubleFunction<Correlations> figure) {
            return uncalibrated().mean(figure) - calibrated().mean(figure);
        }
    }

    @Override
    public String name() {
        return "decorrelation";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication V";
    }

    @Override
    public String summary() {
        return "Inhibitory feedback cancels shared-input correlations, less so on an uncalibrated chip.";
    }

    @Override
    public void run(StudyRun run) {
        Protocol protocol = new Protocol(run);
        List<Result> results = run.overFiveSeeds(replicate -> measure(replicate, protocol));
        checkCalibrated(run, results.stream().map(Result::calibrated).toList());
        checkHeterogeneity(run, results);
        run.check(Check.exactly(
                "noise off: spikes that differ between FB and FB_replay",
                results.stream().mapToInt(Result::replayErrors).sum(),
                0));
        DecorrelationPlots.add(run.report(), results, protocol);
        SoftwareControls.run(run);
        new OurValues()
                .add("Chip: leak (nS)", ChipSubstrate.LEAK_NS)
                .add("Chip: weight at level 3 (nS)", ChipSubstrate.WEIGHT_NS)
                .add("Chip: synaptic time constant (ms)", 1e3 * ChipSubstrate.TAU_S)
                .add("Current-based control: weight at a fan-in of 15 (pA)", SoftwareSubstrate.WEIGHT_PA)
                .add("Linear control: weight", LinearModel.WEIGHT)
                .report(run);
    }

    private static Result measure(Replicate replicate, Protocol protocol) {
        Specimen raw = Specimen.uncalibrated(replicate);
        SpikeyCalibration full = raw.calibrator().rates(SpikeyCalibration.none(), ChipSubstrate.neuron());
        long seed = raw.seed("networks");
        List<Realisations> sweep = Arrays.stream(protocol.heterogeneities)
                .mapToObj(a -> networks(raw.with(full.partial(1 - a)), SpikeyNoise.standard(), SIZE))
                .map(networks -> Realisations.of(networks, protocol.realisations, protocol.probing, seed))
                .toList();
        List<Double> bySize = Arrays.stream(protocol.sizes)
                .mapToObj(size -> networks(raw.with(full), SpikeyNoise.standard(), size))
                .map(networks -> Realisations.meanOutputCoherence(networks, protocol.realisations, seed))
                .toList();
        SpikeyNoise still = SpikeyNoise.standard().withMembraneMillivolts(0);
        return new Result(
                sweep,
                bySize,
                replayErrors(networks(raw.with(full), still, SIZE).apply(seed)));
    }

    private static LongFunction<InhibitoryNetwork> networks(Specimen specimen, SpikeyNoise noise, int size) {
        return seed -> new InhibitoryNetwork(new ChipSubstrate(specimen, noise), size, FAN_IN, seed);
    }

    private static int replayErrors(InhibitoryNetwork network) {
        Spikes recorded = network.feedback(Correlations.SECONDS);
        Spikes replayed = network.replay(recorded, Correlations.SECONDS);
        long same = IntStream.range(0, Math.min(recorded.size(), replayed.size()))
                .filter(i ->
                        recorded.timeMicros(i) == replayed.timeMicros(i) && recorded.address(i) == replayed.address(i))
                .count();
        return Math.max(recorded.size(), replayed.size()) - (int) same;
    }

    private static void checkCalibrated(StudyRun run, List<Realisations> chips) {
        double rateHz = Realisations.median(chips, each -> each.feedback().rateHz());
        run.check(Check.between("FB rate (Hz)", rateHz, 22, 32).published(26.9));
        run.check(Check.between("FB CV", Realisations.median(chips, each -> each.feedback().cv), 0.2, 0.5)
                .published(0.33));
        run.check(Check.above(
                        "RAND CV minus FB CV",
                        Realisations.median(chips, each -> each.scattered().cv - each.feedback().cv),
                        0)
                .published(0.19));
        run.check(Check.between(
                "control: RAND kappa_V over K/N",
                Realisations.median(chips, each -> each.scattered().inputCoherence / SHARED_INPUT),
                0.6,
                1.1));
        run.check(Check.below(
                "FB_replay kappa_V over RAND kappa_V",
                Realisations.median(chips, each -> each.feedback().inputCoherence / each.scattered().inputCoherence),
                0.5));
        run.check(Check.below("FB kappa_S", Realisations.median(chips, each -> each.feedback().outputCoherence), 0));
        run.check(Check.above(
                "control: RAND kappa_S", Realisations.median(chips, each -> each.scattered().outputCoherence), 0));
        run.check(Check.atLeast(
                        "RAND over FB population power below 20 Hz",
                        Realisations.median(chips, Correlations::powerRatio),
                        10)
                .published(100));
        run.check(Check.atMost(
                        "silent neurons, a = 0",
                        Realisations.median(chips, each -> each.feedback().silentShare()),
                        0.15)
                .published(0.1));
        run.observe(
                "RAND rate (Hz)",
                Realisations.median(chips, each -> each.scattered().rateHz()),
                27.2);
        run.observe(
                "top FB rate, a = 0 (Hz)",
                Realisations.median(chips, each -> each.feedback().topRateHz()));
        double joules = SpikeyEnergy.joulesPerEvent(
                SpikeyEnergy.CHIP_WATTS, SpeedUp.STANDARD.hardwareSeconds(1), rateHz * SIZE * FAN_IN);
        run.observe("modelled energy of a synaptic event (nJ)", 1e9 * joules, 0.83);
    }

    private static void checkHeterogeneity(StudyRun run, List<Result> results) {
        List<Realisations> chips = results.stream().map(Result::uncalibrated).toList();
        run.check(Check.between(
                        "silent neurons, a = 1",
                        Realisations.median(chips, each -> each.feedback().silentShare()),
                        0.25,
                        0.55)
                .published(0.4));
        run.check(Check.above(
                "rise of FB_replay kappa_V from a = 0 to 1",
                Medians.of(results, result -> result.rise(each -> each.feedback().inputCoherence)),
                0));
        run.check(Check.above(
                "rise of FB kappa_S from a = 0 to 1",
                Medians.of(results, result -> result.rise(each -> each.feedback().outputCoherence)),
                0));
        run.observe(
                "FB rate, a = 1 (Hz)",
                Realisations.median(chips, each -> each.feedback().rateHz()),
                37.3);
        run.observe("FB CV, a = 1", Realisations.median(chips, each -> each.feedback().cv), 0.27);
        run.observe(
                "top FB rate, a = 1 (Hz)",
                Realisations.median(chips, each -> each.feedback().topRateHz()));
    }
}
