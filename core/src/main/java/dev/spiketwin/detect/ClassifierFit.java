package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.Parallel;
import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.MarginRidge.Row;
import dev.spiketwin.detect.PeakSample.Peak;
import dev.spiketwin.learn.LinearReadout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits the two last readouts, is it an event and is it a target, with their settings by blocked cross-validation. */
final class ClassifierFit {
    /** In units of the features' mean scatter. */
    private static final double[] TARGET_PENALTIES = {0.1, 0.5};

    private static final double[] EVENT_PENALTIES = {0.1};

    /** Rare targets are weighted up by this power of how much rarer they are than the rest. */
    private static final double BALANCE_WITHIN = 0.1;

    private static final double BALANCE_ACROSS = 0.3;

    /** The event readout only corrects the peak's height, so it does no harm if training meets no false peak. */
    private static final double TRUE_PEAK_GOAL = 0.75;

    private static final double FALSE_PEAK_GOAL = 0.1;

    record Result(LinearReadout classifier, Cuts cuts, double relativePenalty) {}

    private record Fit(MarginRidge overall, List<MarginRidge> withoutBlock, double relativePenalty) {}

    private final List<Peak> peaks;
    private final int threads;
    private final double[] mean;
    private final double scatter;

    /** Centres the peaks' features in place. */
    ClassifierFit(List<Peak> peaks, int threads) {
        if (peaks.stream().noneMatch(peak -> peak.truth == Truth.TARGET)) {
            throw new InputException("no target event stands out of the signal; check that the labels belong to this"
                    + " channel, and that the signal is not lost where they are");
        }
        this.peaks = peaks;
        this.threads = threads;
        mean = new double[peaks.get(0).features.length];
        double totalWeight = peaks.stream().mapToDouble(peak -> peak.weight).sum();
        peaks.forEach(peak -> Arrays.setAll(mean, i -> mean[i] + peak.weight / totalWeight * peak.features[i]));
        double squares = 0;
        for (Peak peak : peaks) {
            for (int i = 0; i < mean.length; i++) {
                peak.features[i] -= (float) mean[i];
                squares += peak.weight * peak.features[i] * peak.features[i];
            }
        }
        scatter = Math.max(1e-9, squares / mean.length);
    }

    /** For signals unlike those of training, plain least squares does better than margins, which fit single patients. */
    Result solve(boolean acrossSignals) {
        Fit event = fit(peaks, ClassifierFit::eventRow, EVENT_PENALTIES);
        double rarity = weightOf(Truth.OTHER) / weightOf(Truth.TARGET);
        double targetEmphasis = StrictMath.pow(Math.max(1, rarity), acrossSignals ? BALANCE_ACROSS : BALANCE_WITHIN);
        Fit target = fit(
                peaks.stream()
                        .filter(peak -> peak.truth == Truth.TARGET || peak.truth == Truth.OTHER)
                        .toList(),
                peak -> peak.truth == Truth.TARGET
                        ? new Row(peak.features, 1, 0.5, targetEmphasis * peak.emphasis * peak.weight, acrossSignals)
                        : new Row(peak.features, -1, -0.5, peak.weight, acrossSignals),
                TARGET_PENALTIES);
        Cuts cuts = Cuts.choose(
                acrossSignals,
                peaks.stream()
                        .filter(peak -> peak.undisturbed)
                        .map(peak -> new Cuts.Scored(
                                peak.truth,
                                peak.weight,
                                peak.height
                                        + event.withoutBlock().get(peak.block).predict(peak.features),
                                0.5 + target.withoutBlock().get(peak.block).predict(peak.features)))
                        .toList());
        return new Result(classifier(event.overall(), target.overall()), cuts, target.relativePenalty());
    }

    private static Row eventRow(Peak peak) {
        return peak.truth == Truth.NO_EVENT
                ? new Row(peak.features, -1, FALSE_PEAK_GOAL - peak.height, peak.weight, false)
                : new Row(peak.features, 1, TRUE_PEAK_GOAL - peak.height, peak.weight, false);
    }

    private double weightOf(Truth truth) {
        return peaks.stream()
                .filter(peak -> peak.truth == truth)
                .mapToDouble(peak -> peak.weight)
                .sum();
    }

    /** Takes the penalty with the least held-out loss. */
    private Fit fit(List<Peak> lessons, Function<Peak, Row> rowOf, double[] relativePenalties) {
        List<Row> rows = lessons.stream().map(rowOf).toList();
        List<Integer> blocks = IntStream.range(0, TakePlan.BLOCKS).boxed().toList();
        List<List<MarginRidge>> heldOut = Arrays.stream(relativePenalties)
                .mapToObj(penalty -> Parallel.map(
                        blocks,
                        threads,
                        block -> new MarginRidge(
                                IntStream.range(0, rows.size())
                                        .filter(i -> lessons.get(i).block != block)
                                        .mapToObj(rows::get)
                                        .toList(),
                                mean.length,
                                penalty * scatter)))
                .toList();
        int best = IntStream.range(0, heldOut.size())
                .boxed()
                .min(Comparator.comparingDouble(candidate -> IntStream.range(0, rows.size())
                        .mapToDouble(i ->
                                heldOut.get(candidate).get(lessons.get(i).block).loss(rows.get(i)))
                        .sum()))
                .orElseThrow();
        return new Fit(
                new MarginRidge(rows, mean.length, relativePenalties[best] * scatter),
                heldOut.get(best),
                relativePenalties[best]);
    }

    /** Undoes the centring, and adds what the goals were relative to. The peak's height is the last feature. */
    private LinearReadout classifier(MarginRidge event, MarginRidge target) {
        double[] eventWeights =
                IntStream.range(0, mean.length).mapToDouble(event::weight).toArray();
        eventWeights[mean.length - 1] += 1;
        double[] targetWeights =
                IntStream.range(0, mean.length).mapToDouble(target::weight).toArray();
        return new LinearReadout(
                new double[][] {eventWeights, targetWeights}, new double[] {intercept(event), 0.5 + intercept(target)});
    }

    private double intercept(MarginRidge fit) {
        return fit.intercept()
                - IntStream.range(0, mean.length)
                        .mapToDouble(i -> fit.weight(i) * mean[i])
                        .sum();
    }
}
