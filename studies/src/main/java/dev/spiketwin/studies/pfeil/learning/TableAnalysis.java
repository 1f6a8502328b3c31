package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.learn.plasticity.DynamicRange;
import dev.spiketwin.learn.plasticity.Equilibrium;
import dev.spiketwin.learn.plasticity.LookUpTable;
import dev.spiketwin.learn.plasticity.Stdp;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Look-up tables, their dynamic range and their equilibria (sections 3.1 and 3.2). Nothing here is random. */
final class TableAnalysis {
    private static final Stdp MODEL = Stdp.guetig();
    private static final int MOST_PAIRS = 500;
    private static final double MOMENT_TOLERANCE = 0.005;

    private record KnownTable(int bits, int pairs, String causal, String acausal) {}

    private record KnownMoments(int bits, int pairs, double mean, double sd) {}

    // The 2-bit tables are the thesis's table 4. The 4-bit one is the default of NEST's model of this synapse.
    private static final List<KnownTable> TABLES = List.of(
            new KnownTable(2, 60, "1 1 2 3", "0 1 2 2"),
            new KnownTable(2, 100, "1 2 3 3", "0 0 1 2"),
            new KnownTable(2, 350, "2 3 3 3", "0 0 0 0"),
            new KnownTable(4, 36, "2 3 4 4 5 6 7 8 9 10 11 12 13 14 14 15", "0 0 1 2 3 4 5 6 7 8 9 10 10 11 12 13"));

    // Recomputed from the thesis's method, which shows these only as plots.
    private static final List<KnownMoments> MOMENTS = List.of(
            new KnownMoments(4, 36, 0.467, 0.214),
            new KnownMoments(8, 36, 0.476, 0.207),
            new KnownMoments(8, 12, 0.472, 0.129));

    private TableAnalysis() {}

    static void report(StudyRun run) {
        run.report().section("Look-up tables");
        tables(run);
        dynamicRange(run);
        run.report().section("Equilibrium distributions");
        moments(run);
        equilibria(run);
    }

    private static void tables(StudyRun run) {
        Table shown = Table.withColumns("Bits", "Pairs", "After causal pairs", "After acausal pairs", "Dead levels");
        for (KnownTable known : TABLES) {
            LookUpTable table = LookUpTable.of(MODEL, known.bits(), known.pairs());
            long wrong = differences(known.causal(), table.causal()) + differences(known.acausal(), table.acausal());
            run.check(Check.exactly("wrong entries in the table for " + table, (double) wrong, 0));
            shown.row(
                    known.bits(), known.pairs(), text(table.causal()), text(table.acausal()), text(table.deadLevels()));
        }
        run.report().table(shown.caption("The level to which an update takes level 0, 1, 2 and so on."));
    }

    private static long differences(String known, int[] found) {
        String[] entries = known.split(" ", -1);
        return IntStream.range(0, entries.length)
                .filter(level -> Integer.parseInt(entries[level]) != found[level])
                .count();
    }

    private static String text(int[] levels) {
        return Arrays.stream(levels).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    private static void dynamicRange(StudyRun run) {
        DynamicRange four = DynamicRange.of(MODEL, 4, MOST_PAIRS);
        DynamicRange eight = DynamicRange.of(MODEL, 8, MOST_PAIRS);
        run.check(Check.near(
                "fewest pairs without a dead level, 4 bits", four.fewestPairs().orElse(0), 15, 0));
        run.check(Check.near(
                "most pairs without a dead level, 4 bits", four.mostPairs().orElse(0), 206, 0));
        run.check(Check.near(
                "fewest pairs without a dead level, 8 bits", eight.fewestPairs().orElse(0), 1, 0));
        double[] pairs = Values.of(MOST_PAIRS, i -> i + 1);
        run.report()
                .plot(Plot.titled("Dynamic range")
                        .x("Standard spike pairs for one update")
                        .y("Dead levels (%)")
                        .logX()
                        .verticalBand("published range for 4 bits", 15, 206)
                        .steps("4 bits", pairs, Values.of(MOST_PAIRS, i -> 100 * four.deadFraction(i + 1)))
                        .steps("8 bits", pairs, Values.of(MOST_PAIRS, i -> 100 * eight.deadFraction(i + 1)))
                        .caption("Small updates are rounded away, and large ones jump over levels."));
    }

    private static void moments(StudyRun run) {
        for (KnownMoments known : MOMENTS) {
            LookUpTable table = LookUpTable.of(MODEL, known.bits(), known.pairs());
            Equilibrium found = Equilibrium.of(table);
            run.check(around("equilibrium mean, " + table, found.mean(), known.mean()));
            run.check(around("equilibrium SD, " + table, found.standardDeviation(), known.sd()));
        }
    }

    private static Check around(String name, double measured, double expected) {
        return Check.between(name, measured, expected - MOMENT_TOLERANCE, expected + MOMENT_TOLERANCE);
    }

    private static void equilibria(StudyRun run) {
        int fineBits = run.size(10, 16);
        List<Integer> pairs = List.of(8, 15, 22, 29, 36, 50, 70, 100, 144, 225, 350, 500);
        List<Equilibrium> fine = run.map("equilibria", pairs, count -> equilibrium(fineBits, count));
        Plot errors = Plot.titled("Error against " + fineBits + " bits")
                .x("Standard spike pairs for one update")
                .y("Mean squared error")
                .logX()
                .logY()
                .caption("Compared on 16 common bins.");
        for (int bits : new int[] {4, 6, 8}) {
            errors.line(
                    bits + " bits",
                    Values.of(pairs),
                    Values.of(
                            pairs.size(),
                            i -> equilibrium(bits, pairs.get(i)).inBits(4).meanSquaredError(fine.get(i))));
        }
        for (int count : new int[] {15, 36, 225}) {
            run.report().plot(distribution(count, fineBits, fine.get(pairs.indexOf(count))));
        }
        run.report().plot(errors);
    }

    private static Plot distribution(int pairs, int fineBits, Equilibrium fine) {
        return Plot.titled(pairs + " pairs for one update")
                .x("Level")
                .y("Probability")
                .bars("4 bits", equilibrium(4, pairs).probabilities())
                .bars(fineBits + " bits", fine.inBits(4).probabilities())
                .line(
                        "Fokker-Planck",
                        0,
                        1,
                        Equilibrium.fokkerPlanck(MODEL, pairs).inBits(4).probabilities());
    }

    private static Equilibrium equilibrium(int bits, int pairs) {
        return Equilibrium.of(LookUpTable.of(MODEL, bits, pairs));
    }
}
