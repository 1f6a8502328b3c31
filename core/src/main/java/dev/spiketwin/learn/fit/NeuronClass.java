package dev.spiketwin.learn.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Neurons that are wired alike. A twin is another specimen of the board, so single neurons cannot be compared, but the
 * statistics of a class can. Each method takes the spike times of every neuron of the board, by index.
 *
 * @param leastVariation the spread over neurons to assume if a few neurons happen to show less
 */
record NeuronClass(String name, List<Member> members, double leastVariation) {
    record Member(int neuron, Bursts bursts) {}

    private static final double TIME_RESOLUTION_SECONDS = 2e-4;
    private static final double START_UNCERTAINTY_SECONDS = 2e-3;
    private static final int FEWEST_INTERVALS = 5;

    /** The mean rate in each phase that occurs. */
    Stream<Statistic> rates(long[][] spikes, List<Phase> phases) {
        return phases.stream().filter(this::occurs).map(phase -> {
            double seconds = each(member -> member.bursts().seconds(phase)).getSum();
            double count = each(member -> member.bursts().count(phase, spikes[member.neuron()]))
                    .getSum();
            DescriptiveStatistics perNeuron = perNeuron(spikes, phase);
            double error = count == 0 ? 1 : errorOfMean(variation(perNeuron), perNeuron.getN());
            return new Statistic(name + ": rate " + phase + " (Hz)", count / seconds, 0.5 / seconds, error);
        });
    }

    /** How the activity is shared out among the neurons. */
    Stream<Statistic> spread(long[][] spikes, List<Phase> phases) {
        return phases.stream().filter(this::occurs).flatMap(phase -> {
            DescriptiveStatistics counts = perNeuron(spikes, phase);
            double active = (double)
                    Arrays.stream(counts.getValues()).filter(count -> count > 0).count();
            double error = 1 / Math.sqrt(1 + active);
            return Stream.of(
                    new Statistic(name + ": active neurons " + phase, active, 1, error),
                    new Statistic(
                            name + ": CV over neurons " + phase, variation(counts), 0.2, active == 0 ? 10 : error));
        });
    }

    Stream<Statistic> latency(long[][] spikes) {
        DescriptiveStatistics logs = of(members.stream()
                .flatMapToDouble(member -> member.bursts().latencySeconds(spikes[member.neuron()]).stream())
                .map(seconds -> StrictMath.log(seconds + TIME_RESOLUTION_SECONDS)));
        double spread = (logs.getPercentile(75) - logs.getPercentile(25)) / 1.35;
        double error = errorOfMean(spread, logs.getN());
        double medianSeconds = StrictMath.exp(logs.getPercentile(50)) - TIME_RESOLUTION_SECONDS;
        return Stream.of(
                new Statistic(name + ": median latency (s)", medianSeconds, START_UNCERTAINTY_SECONDS, error),
                new Statistic(name + ": spread of log latency", spread, 0.15, 1.2 / Math.sqrt((double) logs.getN())));
    }

    /** Quantiles of the pooled interspike intervals. The shortest show the refractory time. */
    Stream<Statistic> intervals(long[][] spikes) {
        DescriptiveStatistics pooled =
                of(members.stream().flatMapToDouble(member -> intervalsOf(spikes[member.neuron()])));
        boolean enough = pooled.getN() >= FEWEST_INTERVALS;
        return IntStream.of(5, 50, 90)
                .mapToObj(percent -> new Statistic(
                        name + ": " + percent + "th percentile of intervals (s)",
                        enough ? pooled.getPercentile(percent) : 1,
                        TIME_RESOLUTION_SECONDS,
                        enough ? Math.max(0.1, errorOfMean(0, members.size())) : 10));
    }

    /** For neurons without input, whose intervals vary by trial noise alone. */
    Stream<Statistic> jitter(long[][] spikes) {
        List<Double> variations = new ArrayList<>();
        for (Member member : members) {
            DescriptiveStatistics intervals = of(intervalsOf(spikes[member.neuron()]));
            if (intervals.getN() >= FEWEST_INTERVALS) {
                variations.add(variation(intervals));
            }
        }
        double median = variations.isEmpty()
                ? 0
                : of(variations.stream().mapToDouble(v -> v)).getPercentile(50);
        return Stream.of(
                new Statistic(name + ": median CV of intervals", median, 1e-3, variations.isEmpty() ? 10 : 0.3));
    }

    private double errorOfMean(double variation, long neurons) {
        return Math.max(variation, leastVariation) / Math.sqrt((double) neurons);
    }

    private boolean occurs(Phase phase) {
        return members.stream().anyMatch(member -> member.bursts().seconds(phase) > 0);
    }

    /** The rate of each neuron that goes through a phase. */
    private DescriptiveStatistics perNeuron(long[][] spikes, Phase phase) {
        return of(members.stream()
                .filter(member -> member.bursts().seconds(phase) > 0)
                .mapToDouble(member -> member.bursts().count(phase, spikes[member.neuron()])
                        / member.bursts().seconds(phase)));
    }

    private DescriptiveStatistics each(ToDoubleFunction<Member> value) {
        return of(members.stream().mapToDouble(value));
    }

    private static DoubleStream intervalsOf(long[] timesMicros) {
        return IntStream.range(1, timesMicros.length).mapToDouble(i -> (timesMicros[i] - timesMicros[i - 1]) / 1e6);
    }

    private static DescriptiveStatistics of(DoubleStream values) {
        return new DescriptiveStatistics(values.toArray());
    }

    private static double variation(DescriptiveStatistics values) {
        return values.getMean() == 0 ? 0 : Math.sqrt(values.getPopulationVariance()) / values.getMean();
    }
}
