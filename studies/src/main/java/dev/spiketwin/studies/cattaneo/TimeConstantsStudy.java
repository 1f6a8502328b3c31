package dev.spiketwin.studies.cattaneo;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The decay of a membrane after one event, while the leak of either the membrane or the synapse is turned down. */
final class TimeConstantsStudy implements Study {
    private static final double[] MEMBRANE_TAUS_SECONDS = {0.002, 0.005, 0.01, 0.02, 0.03};
    /** The last is out of reach, so that the solver gives the least leak that there is. */
    private static final double[] SYNAPSE_TAUS_SECONDS = {0.005, 0.015, 0.04, 0.2, 10};

    private static final double QUICK_SYNAPSE_SECONDS = 0.0002;
    private static final double QUICK_MEMBRANE_SECONDS = 0.0005;
    /** Holds the quick membrane clear of its floor, so that it follows the synapse in proportion. */
    private static final BiasValue LIFT = BiasValue.of(5, 255);

    private record Setting(double leakPicoamps, double typicalMillis, List<PulseResponse> responses) {
        double quantileMillis(double share) {
            double[] sorted = responses.stream()
                    .flatMapToDouble(PulseResponse::decayMillis)
                    .sorted()
                    .toArray();
            return sorted[(int) (share * sorted.length)];
        }

        double medianMillis() {
            return quantileMillis(0.5);
        }
    }

    @Override
    public String name() {
        return "time-constants";
    }

    @Override
    public String source() {
        return "Cattaneo 2018, sections 6.4.1 and 7.1";
    }

    @Override
    public String summary() {
        return "The leak biases set time constants from a few to some hundreds of milliseconds.";
    }

    @Override
    public void run(StudyRun run) {
        List<Setting> membranes = Arrays.stream(MEMBRANE_TAUS_SECONDS)
                .mapToObj(tau -> membrane(run, tau))
                .toList();
        List<Setting> synapses = Arrays.stream(SYNAPSE_TAUS_SECONDS)
                .mapToObj(tau -> synapse(run, tau))
                .toList();
        Setting slowest = synapses.get(synapses.size() - 1);

        run.check(Check.atMost(
                "decay with the strongest membrane leak (ms)", membranes.get(0).medianMillis(), 5));
        run.check(Check.near("decay with the least synaptic leak (ms)", slowest.medianMillis(), 600, 150));
        run.check(Check.above("membrane: least growth from one leak to the next", leastGrowth(membranes), 1));
        run.check(Check.above("synapse: least growth from one leak to the next", leastGrowth(synapses), 1));
        run.observe(
                "decay with the least membrane leak tried (ms)",
                membranes.get(membranes.size() - 1).medianMillis());
        run.observe("least synaptic leak, 10% of neurons below (ms)", slowest.quantileMillis(0.1));
        run.observe("least synaptic leak, 10% of neurons above (ms)", slowest.quantileMillis(0.9));

        run.report()
                .section("Decay after one event")
                .text(
                        "One event reaches 32 neurons of each chip. The slower of membrane and synapse sets the decay, so the"
                                + " other is made quick. A decay is the time from the membrane current's peak to 37% of it.")
                .plot(traces("Turning the membrane's leak down", membranes))
                .plot(traces("Turning the synapse's leak down", synapses))
                .plot(curve("Membrane", membranes)
                        .caption("Positive feedback stretches the decay at small leaks. Below these, neurons begin to"
                                + " fire by themselves, so long memory has to come from the synapses."))
                .plot(curve("Synapse", synapses)
                        .horizontalLine("Cattaneo's slowest", 600)
                        .caption("Bars span 80% of the neurons. The least setting, 0, is drawn at 0.1 pA; leakage alone"
                                + " sets its decay."));
    }

    private static Setting membrane(StudyRun run, double tauSeconds) {
        BiasSolver core = BiasSolver.of(run.calibration())
                .withMembraneTau(tauSeconds)
                .withSynapse(FAST_EXCITATORY, QUICK_SYNAPSE_SECONDS, 0.3);
        return watch(run, core, Bias.IF_TAU1_N, core.membraneTauSeconds());
    }

    private static Setting synapse(StudyRun run, double tauSeconds) {
        Bias leak = FAST_EXCITATORY.leakBias();
        // The weight is set once, so that every leak starts from the same jump of current.
        BiasSolver core = BiasSolver.of(run.calibration())
                .withMembraneTau(QUICK_MEMBRANE_SECONDS)
                .with(Bias.IF_DC_P, LIFT)
                .with(Bias.IF_THR_N, BiasValue.of(7, 255))
                .withSynapse(FAST_EXCITATORY, 0.01, 2)
                .solve(leak, -tauSeconds, each -> -each.synapseTauSeconds(FAST_EXCITATORY));
        return watch(run, core, leak, core.synapseTauSeconds(FAST_EXCITATORY));
    }

    private static Setting watch(StudyRun run, BiasSolver core, Bias leak, double typicalSeconds) {
        return new Setting(
                Math.max(0.1, core.biases().get(leak).nominalPicoamps()),
                1e3 * typicalSeconds,
                run.repeat(run.size(5, 25), replicate -> new PulseResponse(core.biases(), typicalSeconds, replicate)));
    }

    private static double leastGrowth(List<Setting> settings) {
        return IntStream.range(1, settings.size())
                .mapToDouble(i ->
                        settings.get(i).medianMillis() / settings.get(i - 1).medianMillis())
                .min()
                .orElseThrow();
    }

    private static Plot traces(String title, List<Setting> settings) {
        Plot plot = Plot.titled(title)
                .x("Time since the event (ms)")
                .y("Membrane current (share of peak)")
                .logX();
        for (Setting setting : settings) {
            PulseResponse first = setting.responses().get(0);
            plot.line(
                    Numbers.format(setting.typicalMillis(), 2) + " ms",
                    0,
                    1e3 * first.sampleSeconds,
                    first.medianTrace());
        }
        return plot.horizontalLine("", 1 / Math.E);
    }

    private static Plot curve(String title, List<Setting> settings) {
        double[] leaks = Values.of(settings, Setting::leakPicoamps);
        return Plot.titled(title)
                .x("Leak bias (pA, nominal)")
                .y("Decay (ms)")
                .logX()
                .logY()
                .errorBars(
                        "measured",
                        leaks,
                        Values.of(settings, Setting::medianMillis),
                        Values.of(settings, setting -> setting.quantileMillis(0.1)),
                        Values.of(settings, setting -> setting.quantileMillis(0.9)))
                .line("charge over leak", leaks, Values.of(settings, Setting::typicalMillis))
                .dashed();
    }
}
