package dev.spiketwin.studies.pfeil.learning;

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
import java.util.concurrent.TimeUnit;

/** A liquid state machine whose readout is one more neuron of the chip, trained as a tempotron. */
final class LiquidTempotronStudy implements Study {
    private static final String RECENT = "50 to 100 ms back";
    private static final String OLDER = "100 to 150 ms back";

    private record Outcome(
            LiquidTraining recent,
            LiquidTraining older,
            double untrainedPercent,
            double recentPercent,
            double olderPercent) {}

    @Override
    public String name() {
        return "liquid-tempotron";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication I, section 3.6";
    }

    @Override
    public String summary() {
        return "A tempotron reads from a liquid which input it had 50 to 100 ms ago.";
    }

    @Override
    public void run(StudyRun run) {
        List<Outcome> outcomes = run.overFiveSeeds(replicate -> experiment(run, replicate));
        run.check(Check.atLeast("correct (%), " + RECENT, Medians.of(outcomes, Outcome::recentPercent), 82)
                .published(90));
        run.check(Check.between("correct (%), " + OLDER, Medians.of(outcomes, Outcome::olderPercent), 40, 65)
                .published(50));
        run.check(Check.atMost(
                "control: correct (%) without learning", Medians.of(outcomes, Outcome::untrainedPercent), 65));
        run.observe("rate of the liquid (Hz)", Medians.of(outcomes, each -> liquidRateHz(each.recent())));
        if (run.full()) {
            compare(run);
        }
        LiquidTraining first = outcomes.get(0).recent();
        run.report()
                .section("The liquid and its readout")
                .text("The readout answers by firing, or not, during the last 50 ms. The thesis gives no weights, rates"
                        + " or learning curve, so those under Provenance are ours.")
                .plot(rasterPlot(first))
                .plot(membranePlot(first))
                .section("Learning")
                .plot(learningPlot(outcomes))
                .plot(scorePlot(outcomes))
                .plot(weightPlot(first.weights()));
        recordSettings(run);
    }

    private static int stepMicros(StudyRun run) {
        return run.size(500, 100);
    }

    private static SegmentTask task(StudyRun run, Replicate replicate) {
        return new SegmentTask(run.size(4, 10), replicate.seed());
    }

    private static LiquidTraining onChip(StudyRun run, Replicate replicate, boolean recurrent, int segmentsBack) {
        Liquid liquid = new Liquid(replicate.seed(), recurrent);
        SpikeyTwin.Builder specimen = replicate.spikey().stepMicros(stepMicros(run));
        return new LiquidTraining(liquid, liquid.on(specimen), task(run, replicate), segmentsBack);
    }

    private static Outcome experiment(StudyRun run, Replicate replicate) {
        LiquidTraining recent = onChip(run, replicate, true, 1);
        LiquidTraining older = onChip(run, replicate, true, 2);
        double untrained = recent.test();
        return new Outcome(
                recent, older, untrained, recent.train().test(), older.train().test());
    }

    private static void compare(StudyRun run) {
        List<Double> ideal = run.overFiveSeeds(replicate -> {
            Liquid liquid = new Liquid(replicate.seed(), true);
            return new LiquidTraining(liquid, liquid.ideal(stepMicros(run)), task(run, replicate), 1)
                    .train()
                    .test();
        });
        List<Double> feedForward = run.overFiveSeeds(
                replicate -> onChip(run, replicate, false, 1).train().test());
        run.observe("correct (%) on the ideal simulator, " + RECENT, Medians.of(ideal, percent -> percent), 90);
        run.observe("correct (%) without recurrence, " + RECENT, Medians.of(feedForward, percent -> percent));
    }

    private static double liquidRateHz(LiquidTraining training) {
        double seconds = 1e-6 * (training.windowStartMicros + SegmentTask.SEGMENT_MICROS);
        return Statistics.mean(training.examples, each -> each.run().liquid().size())
                / (seconds * (Liquid.EXCITATORY + Liquid.INHIBITORY));
    }

    private static Plot rasterPlot(LiquidTraining training) {
        Liquid.Run run = training.examples.get(0).run();
        return timePlot("The liquid during one pattern", training)
                .y("Neuron")
                .raster("excitatory", run.liquid().filter(neuron -> neuron < Liquid.EXCITATORY), TimeUnit.MILLISECONDS)
                .raster(
                        "inhibitory",
                        run.liquid().filter(neuron -> neuron >= Liquid.EXCITATORY),
                        TimeUnit.MILLISECONDS);
    }

    private static Plot membranePlot(LiquidTraining training) {
        Plot plot = timePlot("The trained readout on test patterns", training)
                .y("Membrane (mV)")
                .caption("A drop to the reset is a spike. Those before the shaded window do not count.");
        for (LiquidTraining.Example example : training.examples) {
            plot.line(
                    example.fromX() ? "segment before the window from X: fire" : "from Y: stay silent",
                    0,
                    example.run().activity().stepMicros() / 1e3,
                    example.run().activity().membraneMillivolts());
        }
        return plot;
    }

    private static Plot timePlot(String title, LiquidTraining training) {
        double startMillis = training.windowStartMicros / 1e3;
        return Plot.titled(title)
                .wide()
                .x("Time (ms)")
                .verticalBand("answer window", startMillis, startMillis + SegmentTask.SEGMENT_MICROS / 1e3);
    }

    private static Plot learningPlot(List<Outcome> outcomes) {
        int block = LiquidTraining.BLOCK;
        return Plot.titled("Learning curves")
                .x("Iteration")
                .y("Share correct in 50 iterations")
                .line(RECENT, block, block, Medians.pointwise(outcomes, each -> each.recent().learningCurve))
                .line(OLDER, block, block, Medians.pointwise(outcomes, each -> each.older().learningCurve))
                .horizontalLine("chance", 0.5)
                .caption("Medians of five specimens.");
    }

    private static Plot scorePlot(List<Outcome> outcomes) {
        return Plot.titled("200 test patterns on each specimen")
                .y("Correct (%)")
                .categories(List.of(RECENT, OLDER, "without learning"))
                .boxes(
                        "",
                        List.of(
                                Values.of(outcomes, Outcome::recentPercent),
                                Values.of(outcomes, Outcome::olderPercent),
                                Values.of(outcomes, Outcome::untrainedPercent)))
                .horizontalLine("chance", 50);
    }

    private static Plot weightPlot(double[] weights) {
        return Plot.titled("The readout's weights")
                .x("Share of the full scale")
                .y("Synapses")
                .histogram("excitatory", Arrays.copyOf(weights, Liquid.EXCITATORY), 0, 1, 15)
                .histogram("inhibitory", Arrays.copyOfRange(weights, Liquid.EXCITATORY, weights.length), 0, 1, 15);
    }

    private static void recordSettings(StudyRun run) {
        run.report()
                .setting("Template rate (Hz, ours)", SegmentTask.RATE_HZ)
                .setting("Rest (mV, ours)", Liquid.REST_MV)
                .setting("Input weights (nS, ours)", Liquid.EXCITATORY_INPUT_NS + " and " + Liquid.INHIBITORY_INPUT_NS)
                .setting("Inhibitory full scale (nS, ours)", Liquid.INHIBITORY_FULL_SCALE_NS)
                .setting("Recurrent levels (ours)", Liquid.EXCITATORY_LEVEL + " and " + Liquid.INHIBITORY_LEVEL)
                .setting(
                        "Learning rate (ours)",
                        LiquidTraining.FIRST_RATE + " exp(-n / " + LiquidTraining.DECAY_ITERATIONS + ")");
    }
}
