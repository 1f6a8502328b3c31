package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.studies.pfeil.network.AttractorMemory.PATTERNS;

import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which pattern leads when: the one with the most spikes in a bin. The rule asks for no margin, so mere noise gives
 * short reigns and a low contrast. A tie goes to none.
 */
final class PatternCourse {
    static final long BIN_MICROS = 50_000;
    static final double BIN_SECONDS = BIN_MICROS / 1e6;
    private static final int NONE = -1;

    /** By pattern and bin, for one cell. */
    final double[][] ratesHz;

    private final int[] leaders;

    /** The bins from {@code from} up to {@code to}, in all of which one pattern leads. */
    record Reign(int pattern, int from, int to) {}

    /** Of pyramidal spikes that come from a number of cells in each pattern. */
    PatternCourse(Spikes spikes, int cellsPerPattern, double seconds) {
        ratesHz = SpikeStatistics.binned(
                spikes.mapAddresses(AttractorMemory::pattern), PATTERNS, 0, Math.round(1e6 * seconds), BIN_MICROS);
        for (double[] rates : ratesHz) {
            Arrays.setAll(rates, bin -> rates[bin] / cellsPerPattern / BIN_SECONDS);
        }
        leaders = IntStream.range(0, ratesHz[0].length).map(this::findLeader).toArray();
    }

    private int findLeader(int bin) {
        return IntStream.range(0, PATTERNS)
                .filter(pattern -> IntStream.range(0, PATTERNS)
                        .allMatch(other -> other == pattern || ratesHz[other][bin] < ratesHz[pattern][bin]))
                .findFirst()
                .orElse(NONE);
    }

    int leader(int bin) {
        return leaders[bin];
    }

    double[] shares() {
        return Values.of(
                PATTERNS,
                pattern -> (double) Arrays.stream(leaders)
                                .filter(each -> each == pattern)
                                .count()
                        / leaders.length);
    }

    List<Reign> reigns() {
        List<Reign> reigns = new ArrayList<>();
        int from = 0;
        for (int bin = 1; bin <= leaders.length; bin++) {
            if (bin == leaders.length || leaders[bin] != leaders[from]) {
                if (leaders[from] != NONE) {
                    reigns.add(new Reign(leaders[from], from, bin));
                }
                from = bin;
            }
        }
        return reigns;
    }

    double meanDwellSeconds() {
        return BIN_SECONDS
                * Statistics.mean(reigns().stream()
                        .mapToDouble(reign -> reign.to() - reign.from())
                        .toArray());
    }

    double activeHz() {
        return meanRate(true);
    }

    double inactiveHz() {
        return meanRate(false);
    }

    private double meanRate(boolean leading) {
        return Statistics.mean(IntStream.range(0, PATTERNS)
                .boxed()
                .flatMapToDouble(pattern -> IntStream.range(0, leaders.length)
                        .filter(bin -> (leaders[bin] == pattern) == leading)
                        .mapToDouble(bin -> ratesHz[pattern][bin]))
                .toArray());
    }
}
