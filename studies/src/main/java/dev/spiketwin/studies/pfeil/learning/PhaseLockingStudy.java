package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The barn owl's coincidence detector, which selects its inputs by on-chip STDP. */
final class PhaseLockingStudy implements Study {
    private static final String LEARNED = "after STDP";
    private static final String CONTROL = "control: uniform weights, same rate";

    /** All that was done on one specimen. Sounds are located with the weights of its first emulation. */
    private record Specimen(
            List<OwlEmulation> emulations, Localisation learned, Localisation control, double resolution) {
        double mean(ToDoubleFunction<OwlEmulation> figure) {
            return Statistics.mean(emulations, figure);
        }
    }

    @Override
    public String name() {
        return "phase-locking";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication III";
    }

    @Override
    public String summary() {
        return "On-chip STDP locks a barn owl's neuron to a 2 kHz tone, so that it locates sound.";
    }

    @Override
    public void run(StudyRun run) {
        List<Specimen> specimens = run.overFiveSeeds(replicate -> experiment(run, replicate));
        checkLocking(run, specimens);
        checkLocalisation(run, specimens);
        List<OwlEmulation> all =
                specimens.stream().flatMap(each -> each.emulations().stream()).toList();
        run.report()
                .section("Learning")
                .text("Times and rates are the owl's, at a speed-up of 500. The thesis gives no gain, synaptic time"
                        + " constant or STDP threshold, so those under Provenance are ours.")
                .plot(ratePlot(all))
                .plot(weightPlot(all.get(0)))
                .plot(selectionPlot(all))
                .plot(levelPlot(all))
                .section("Phase locking and localisation")
                .plot(phasePlot(all.get(0)))
                .plot(Plot.titled("Vector strength of all " + all.size() + " emulations")
                        .y("Vector strength")
                        .yRange(0, 1)
                        .categories(List.of(LEARNED, "control"))
                        .boxes(
                                "",
                                List.of(
                                        Values.of(all, each -> each.learned.vectorStrength()),
                                        Values.of(all, each -> each.control.vectorStrength()))))
                .plot(tuningPlot(specimens, "Rate (Hz)", curve -> curve.ratesHz))
                .plot(tuningPlot(specimens, "Vector strength", curve -> curve.vectorStrengths))
                .setting("Rate before learning, which sets the gain (Hz, ours)", OwlEmulation.START_HZ)
                .setting("Synaptic time constant (s, ours)", LaminarNeuron.SYNAPSE_SECONDS)
                .setting("STDP threshold (pairs, ours)", LaminarNeuron.THRESHOLD_PAIRS);
    }

    private static Specimen experiment(StudyRun run, Replicate replicate) {
        SpikeyTwin.Builder chip = replicate.spikey().stepMicros(run.size(200, 100));
        List<OwlEmulation> emulations = IntStream.range(0, run.size(3, 100))
                .mapToObj(i -> new OwlEmulation(chip, Seeds.derive(replicate.seed(), i)))
                .toList();
        OwlEmulation first = emulations.get(0);
        double seconds = run.size(0.5, OwlEmulation.SECONDS);
        Localisation learned = new Localisation(first.learned.neuron(), first.tone, seconds, replicate.seed());
        Localisation control = new Localisation(first.control.neuron(), first.tone, seconds, replicate.seed());
        return new Specimen(emulations, learned, control, learned.stepInDeviations());
    }

    private static double median(List<Specimen> specimens, ToDoubleFunction<OwlEmulation> figure) {
        return Medians.of(specimens, specimen -> specimen.mean(figure));
    }

    private static void checkLocking(StudyRun run, List<Specimen> specimens) {
        double strength = median(specimens, each -> each.learned.vectorStrength());
        run.check(
                Check.atLeast("vector strength after learning", strength, 0.70).published(0.81));
        run.check(Check.between("final rate (kHz)", median(specimens, each -> each.learned.rateHz() / 1e3), 0.5, 1.5)
                .published(1));
        run.check(Check.atMost(
                        "control: vector strength without STDP",
                        median(specimens, each -> each.control.vectorStrength()),
                        0.6)
                .published(0.43));
        run.check(Check.atLeast(
                        "vector strength gained over the control",
                        median(specimens, each -> each.learned.vectorStrength() - each.control.vectorStrength()),
                        0.2)
                .published(0.38));
        run.check(Check.between(
                "control's rate over the learned rate",
                median(specimens, each -> each.control.rateHz() / each.learned.rateHz()),
                0.9,
                1.1));
        run.observe("precision (us)", 1e6 * Math.sqrt(2 * (1 - strength)) / (2 * Math.PI * Tone.FREQUENCY_HZ), 50);
    }

    private static void checkLocalisation(StudyRun run, List<Specimen> specimens) {
        run.check(Check.atLeast(
                "rate lost at an interaural difference of half a period (%)",
                Medians.of(specimens, each -> 100 * each.learned().drop()), 25));
        run.check(Check.above(
                "change of rate for 25 us on the slope (trial SDs)", Medians.of(specimens, Specimen::resolution), 1));
        run.observe(
                "control: rate lost at half a period (%)",
                Medians.of(specimens, each -> 100 * each.control().drop()));
    }

    private static Plot ratePlot(List<OwlEmulation> all) {
        double[] seconds =
                Values.of(OwlEmulation.READINGS, i -> (i + 0.5) * OwlEmulation.SECONDS / OwlEmulation.READINGS);
        Plot plot = Plot.titled("Rate while learning").x("Time (s)").y("Rate (Hz)");
        return Spread.draw(
                        plot,
                        "",
                        seconds,
                        all.stream().map(each -> each.ratesHz).toList())
                .caption("Mean and SD of " + all.size() + " emulations.");
    }

    private static Plot weightPlot(OwlEmulation emulation) {
        Plot plot =
                Plot.titled("Weights while learning").x("Time (s)").y("Level").caption("The first emulation.");
        for (int fibre : IntStream.range(0, Tone.FIBRES).toArray()) {
            boolean leads = Math.IEEEremainder(emulation.relativeDelaySeconds(fibre), Tone.PERIOD_SECONDS) < 0;
            plot.line(
                    leads ? "arrives before the usual spike" : "arrives after it",
                    0,
                    OwlEmulation.SECONDS / OwlEmulation.READINGS,
                    Values.of(emulation.levelHistory, levels -> levels[fibre]));
        }
        return plot;
    }

    private static Plot selectionPlot(List<OwlEmulation> all) {
        return Plot.titled("Which delays are selected")
                .x("Arrival after the neuron's usual spike (ms)")
                .y("Synapses")
                .histogram("all", delaysMillis(all, -1), -1.25, 1.25, 50)
                .histogram("grown above level 7", delaysMillis(all, LaminarNeuron.START_LEVEL), -1.25, 1.25, 50)
                .caption("The selected delays lie one period, 0.5 ms, apart.");
    }

    private static double[] delaysMillis(List<OwlEmulation> all, int aboveLevel) {
        return all.stream()
                .flatMapToDouble(each -> IntStream.range(0, Tone.FIBRES)
                        .filter(fibre -> each.finalLevels()[fibre] > aboveLevel)
                        .mapToDouble(fibre -> 1e3 * each.relativeDelaySeconds(fibre)))
                .toArray();
    }

    private static Plot levelPlot(List<OwlEmulation> all) {
        double[] levels = all.stream()
                .flatMapToInt(each -> Arrays.stream(each.finalLevels()))
                .asDoubleStream()
                .toArray();
        return Plot.titled("Weights after learning")
                .x("Level")
                .y("Synapses")
                .histogram("", levels, -0.5, 15.5, 16)
                .verticalLine("start", LaminarNeuron.START_LEVEL);
    }

    private static Plot phasePlot(OwlEmulation emulation) {
        return Plot.titled("Output spikes within the tone's cycle")
                .x("Phase (cycles from the mean)")
                .y("Spikes")
                .histogram(LEARNED, Tone.phasesAboutTheMean(emulation.learned.response()), -0.5, 0.5, 25)
                .histogram(CONTROL, Tone.phasesAboutTheMean(emulation.control.response()), -0.5, 0.5, 25)
                .caption("The first emulation.");
    }

    private static Plot tuningPlot(List<Specimen> specimens, String label, Function<Localisation, double[]> curve) {
        double step = 1e6 * Localisation.STEP_SECONDS;
        return Plot.titled(label + " against the direction of the sound")
                .x("Interaural time difference (us)")
                .y(label)
                .line(LEARNED, 0, step, Medians.pointwise(specimens, each -> curve.apply(each.learned())))
                .line(CONTROL, 0, step, Medians.pointwise(specimens, each -> curve.apply(each.control())))
                .caption("Medians of five specimens.");
    }
}
