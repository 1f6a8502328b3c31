package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The attractor memory left to itself. The one membrane that can be recorded moves through the minicolumns. */
final class Wandering {
    static final int PHASES = 5;
    private static final int MINICOLUMNS = AttractorMemory.PATTERNS * AttractorMemory.HYPERCOLUMNS;

    final Spikes spikes;
    final PatternCourse course;

    /** The mean of the recorded membrane in each bin of the course. */
    private final double[] millivolts;

    /** The duration must give each minicolumn a whole number of bins. */
    Wandering(AttractorMemory memory, NetworkRunner runner, double seconds, long seed) {
        int[] cells = IntStream.range(0, MINICOLUMNS)
                .map(minicolumn -> minicolumn * AttractorMemory.PYRAMIDAL_PER_MINICOLUMN)
                .toArray();
        List<Activity> pieces = memory.wander(runner, seconds, cells, seed);
        spikes = Spikes.merge(
                pieces.stream().map(piece -> piece.spikes(memory.pyramidal)).toList());
        course = new PatternCourse(spikes, AttractorMemory.PYRAMIDAL_PER_PATTERN, seconds);
        millivolts = pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(Statistics.groupMeans(
                        piece.membraneMillivolts(), (int) (PatternCourse.BIN_MICROS / piece.stepMicros()))))
                .toArray();
    }

    /** The mean potential of a cell while its pattern leads, or while it does not. */
    double meanMillivolts(boolean leading) {
        return Statistics.mean(IntStream.range(0, millivolts.length)
                .filter(bin -> (course.leader(bin) == recordedPattern(bin)) == leading)
                .mapToDouble(bin -> millivolts[bin])
                .toArray());
    }

    /** The mean potential in each fifth of a reign of the cell's own pattern. */
    double[] millivoltsThroughReign() {
        return throughReign((reign, bin) -> reign.pattern() == recordedPattern(bin) ? millivolts[bin] : Double.NaN);
    }

    double[] rateThroughReignHz() {
        return throughReign((reign, bin) -> course.ratesHz[reign.pattern()][bin]);
    }

    private interface Reading {
        double at(PatternCourse.Reign reign, int bin);
    }

    private double[] throughReign(Reading reading) {
        List<double[]> courses = new ArrayList<>();
        for (PatternCourse.Reign reign : course.reigns()) {
            int bins = reign.to() - reign.from();
            if (bins >= PHASES) {
                courses.add(Values.of(
                        PHASES, phase -> reading.at(reign, reign.from() + (2 * phase + 1) * bins / (2 * PHASES))));
            }
        }
        return Values.of(PHASES, phase -> Statistics.mean(Values.defined(Values.of(courses, each -> each[phase]))));
    }

    private int recordedPattern(int bin) {
        return bin * AttractorMemory.PATTERNS / millivolts.length;
    }
}
