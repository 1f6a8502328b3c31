package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.ReceptiveField;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Receptive fields from random patterns, with mismatch and without. */
final class FieldMapping {
    private static final int PUBLISHED_PATTERNS = 10_000;
    private static final int PLOTTED_FIELDS = 4;
    private static final double WARM_CELSIUS = DynapseTwin.DEFAULT_CELSIUS + 10;

    /** The median of fewer patterns is so uncertain that channels would differ by chance. */
    private static final int LEAST_ANSWERS = 200;

    private FieldMapping() {}

    static void run(StudyRun run, PatternDetector detector) {
        int neurons = run.size(24, 256);
        int patterns = run.size(1500, PUBLISHED_PATTERNS);
        List<List<ReceptiveField>> cores =
                run.overFiveSeeds(each -> map(CorrelatorStudy.chip(each), detector, neurons, patterns, each.seed()));
        Replicate first = run.replicates(1).get(0);
        DynapseTwin.Builder uniform =
                DynapseTwin.builder().calibration(Calibration.nilsson().withoutMismatch());
        ReceptiveField ideal =
                map(uniform, detector, 1, PUBLISHED_PATTERNS, first.seed()).get(0);

        run.check(Check.atLeast(
                        "fields: neurons that answer 1-50% and have a narrow channel",
                        Medians.of(
                                cores,
                                core -> core.stream()
                                        .filter(FieldMapping::isSelective)
                                        .count()),
                        4)
                .published(4));
        run.check(Check.atMost(
                "fields: spread of the channels' medians without mismatch (ms)", spreadOfMedians(ideal), 2));
        run.check(Check.above(
                "fields: greatest spread with mismatch (ms)",
                Medians.of(
                        cores,
                        core -> Statistics.max(
                                Values.defined(wellMapped(core, patterns), FieldMapping::spreadOfMedians))),
                3));
        run.observe(
                "fields: median share of patterns answered",
                Medians.of(cores, core -> Statistics.definedMedian(core, ReceptiveField::share)));
        run.observe(
                "fields: share of neurons that one input fires alone",
                Medians.of(run.overFiveSeeds(each -> firedAlone(each, detector)), share -> share));
        List<ReceptiveField> warm = map(
                CorrelatorStudy.chip(first).temperatureCelsius(WARM_CELSIUS),
                detector,
                neurons,
                patterns,
                first.seed());
        run.observe(
                "fields: median share answered on the first specimen",
                Statistics.definedMedian(cores.get(0), ReceptiveField::share));
        run.observe("fields: the same there, 10 K warmer", Statistics.definedMedian(warm, ReceptiveField::share));
        DynapseTwin.Builder standard = CorrelatorStudy.chip(first).calibration(Calibration.standard());
        run.observe(
                "fields: the same there, standard calibration",
                Statistics.definedMedian(
                        map(standard, detector, neurons, patterns / 20, first.seed()), ReceptiveField::share));

        run.report()
                .setting("Fields", neurons + " neurons, " + patterns + " patterns")
                .section("Receptive fields");
        run.report()
                .text(
                        "Channel 0 fires at time 0, and each lateral channel once, at random, in the 50 ms before. The boxes hold the patterns that made a neuron fire.");
        run.report().plot(plot("Without mismatch", ideal));
        wellMapped(cores.get(0), patterns).stream()
                .sorted(Comparator.comparingDouble(field -> -spreadOfMedians(field)))
                .limit(PLOTTED_FIELDS - 1)
                .forEach(field -> run.report()
                        .plot(plot("Neuron " + field.detector().neuron().neuron(), field)));
    }

    private static List<ReceptiveField> map(
            DynapseTwin.Builder chip, PatternDetector detector, int neurons, int patterns, long seed) {
        return ReceptiveField.map(new DetectorBank(chip, detector.onFirstNeurons(neurons)), patterns, seed);
    }

    private static double firedAlone(Replicate replicate, PatternDetector detector) {
        DetectorBank core = new DetectorBank(
                CorrelatorStudy.chip(replicate), detector.onFirstNeurons(NeuronAddress.NEURONS_PER_CORE));
        List<int[]> byChannel = IntStream.range(0, detector.channels())
                .mapToObj(channel -> core.spikeCounts(SpikePattern.of(Spikes.of(channel, 0)), replicate.seed()))
                .toList();
        return Statistics.share(
                IntStream.range(0, core.detectors().size()).boxed().toList(),
                neuron -> byChannel.stream().anyMatch(counts -> counts[neuron] > 0));
    }

    private static List<ReceptiveField> wellMapped(List<ReceptiveField> core, int patterns) {
        return core.stream()
                .filter(field -> field.share() * patterns >= LEAST_ANSWERS)
                .toList();
    }

    private static boolean isSelective(ReceptiveField field) {
        return field.share() >= 0.01
                && field.share() <= 0.5
                && Statistics.min(byChannel(field::interquartileRangeMillis)) < 20;
    }

    private static double spreadOfMedians(ReceptiveField field) {
        return Statistics.range(byChannel(field::medianMillis));
    }

    private static double[] byChannel(IntToDoubleFunction measure) {
        return IntStream.rangeClosed(1, CorrelatorStudy.LATERALS)
                .mapToDouble(measure)
                .toArray();
    }

    static Plot plot(String title, ReceptiveField field) {
        List<Integer> channels =
                IntStream.rangeClosed(1, CorrelatorStudy.LATERALS).boxed().toList();
        return Plot.titled(title)
                .x("Lateral channel")
                .y("Spike time (ms)")
                .yRange(-50, 0)
                .categories(channels.stream().map(String::valueOf).toList())
                .boxes("", channels.stream().map(field::timesMillis).toList())
                .caption("Answers " + Numbers.percent(field.share()) + " of the patterns.");
    }
}
