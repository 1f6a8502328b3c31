package dev.spiketwin.studies.nilsson;

import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.ReceptiveField;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.circuit.SynapseSearch;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.circuit.TuningFile;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Synapse sampling on one neuron that at first cannot tell two patterns apart. */
final class FeatureTuning {
    /** The thesis only plots its two patterns. These have one set of times, in opposite orders. */
    static final SpikePattern A = SpikePattern.ofMillis(0, -10, -15, -20, -25);

    static final SpikePattern B = SpikePattern.ofMillis(0, -25, -20, -15, -10);

    private static final int TRIALS = 10;
    private static final int FRESH_TRIALS = 50;
    private static final int DRAWS = 1000;
    private static final int FIELD_PATTERNS = 1000;

    /** One specimen's neuron before and after, the share of draws that succeeded, and its fresh score after a reload. */
    private record Outcome(PatternDetector before, PatternDetector after, double successes, double reloadedScore) {}

    private FeatureTuning() {}

    static void run(StudyRun run, PatternDetector detector) {
        List<Outcome> outcomes = run.overFiveSeeds(each -> tune(each, detector));
        run.check(Check.between(
                        "tuning: share of 1,000 draws with A 10/10 and B 0/10",
                        Medians.of(outcomes, Outcome::successes),
                        0.005,
                        0.1)
                .published(4 / 200.0));
        run.check(Check.exactly(
                "tuning: A minus B in 50 fresh trials, saved and reloaded",
                Medians.of(outcomes, Outcome::reloadedScore),
                1));
        Replicate first = run.replicates(1).get(0);
        Outcome shown = outcomes.get(0);
        run.report()
                .section("Feature tuning")
                .text("Pattern A has its lateral spikes at -10, -15, -20 and -25 ms, and B the same in reverse. Neuron "
                        + shown.before.neuron().neuron()
                        + " of the first specimen answers both with its synapses in the first"
                        + " nine CAM slots. Sampling moved them to slots " + shown.after.slots() + ".")
                .plot(FieldMapping.plot("Before", field(first, shown.before)))
                .plot(FieldMapping.plot("After", field(first, shown.after)));
    }

    private static Outcome tune(Replicate replicate, PatternDetector template) {
        DynapseTwin.Builder chip = CorrelatorStudy.chip(replicate);
        List<PatternDetector> confused = confused(chip, template, replicate.seed());
        if (confused.isEmpty()) {
            return new Outcome(template, template, Double.NaN, Double.NaN);
        }
        PatternDetector before = confused.get(0);
        SynapseSearch.Result found = new SynapseSearch(chip, before)
                .neurons(List.of(before.neuron()))
                .target(A)
                .reject(B)
                .trials(TRIALS)
                .rounds(DRAWS)
                .exhaustive()
                .seed(replicate.seed())
                .run();
        TuningFile reloaded = savedAndReloaded(TuningFile.of(found.detector(), chip));
        DetectorBank bank = new DetectorBank(reloaded.chip(), List.of(reloaded.detector()));
        return new Outcome(
                before,
                reloaded.detector(),
                (double) found.candidatesAtGoal() / found.candidates(),
                freshScores(bank, 0, FRESH_TRIALS, replicate.seed())[0]);
    }

    /** The detectors of a core that answer both patterns every time, in the order of their neurons. */
    static List<PatternDetector> confused(DynapseTwin.Builder chip, PatternDetector template, long seed) {
        DetectorBank core = new DetectorBank(chip, template.onFirstNeurons(NeuronAddress.NEURONS_PER_CORE));
        double[] toA = core.firingShares(A, 0, TRIALS, Seeds.derive(seed, "first A"));
        double[] toB = core.firingShares(B, 0, TRIALS, Seeds.derive(seed, "first B"));
        return IntStream.range(0, toA.length)
                .filter(i -> toA[i] == 1 && toB[i] == 1)
                .mapToObj(core.detectors()::get)
                .toList();
    }

    /** Each detector's share of answers to A minus that to B, in trials that no search has seen. */
    static double[] freshScores(DetectorBank bank, double jitterSeconds, int trials, long seed) {
        double[] toA = bank.firingShares(A, jitterSeconds, trials, Seeds.derive(seed, "fresh A"));
        double[] toB = bank.firingShares(B, jitterSeconds, trials, Seeds.derive(seed, "fresh B"));
        return Values.of(toA.length, i -> toA[i] - toB[i]);
    }

    private static TuningFile savedAndReloaded(TuningFile tuning) {
        try {
            Path file = Files.createTempFile("spiketwin-tuning", ".json");
            try {
                tuning.write(file);
                return TuningFile.read(file);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ReceptiveField field(Replicate replicate, PatternDetector detector) {
        return ReceptiveField.map(
                        new DetectorBank(CorrelatorStudy.chip(replicate), List.of(detector)),
                        FIELD_PATTERNS,
                        replicate.seed())
                .get(0);
    }
}
