package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The pairs of fast weights, of LN3 and LN4, at which a cricket circuit makes no error. */
record WeightRegion(Set<Point> points) {
    /** LN3 cares far less for its weight than LN4 does, so its steps are factors, and LN4's are fine steps. */
    private static final double LN3_FACTOR = 1.2;

    private static final BiasValue LN3_PUBLISHED = CricketCircuit.published().weight(Cell.LN3);

    /** How far from the circuit's own LN4 weight the first working pairs are sought. */
    private static final int SEEDING_REACH = 20;

    /** Steps from the published weight of LN3, and the fine weight of LN4. */
    record Point(int ln3, int ln4) {
        boolean isSettable() {
            return ln4 >= 0 && ln4 <= BiasValue.MAX_FINE && fine(1) >= 1 && fine(0) <= BiasValue.MAX_FINE;
        }

        BiasValue weight(Cell cell) {
            if (cell == Cell.LN4) {
                return BiasValue.of(0, ln4);
            }
            int coarse = fine(1) <= BiasValue.MAX_FINE ? 1 : 0;
            return BiasValue.of(coarse, fine(coarse));
        }

        private int fine(int coarse) {
            double picoamps = LN3_PUBLISHED.nominalPicoamps() * StrictMath.pow(LN3_FACTOR, ln3);
            return (int) Math.round(picoamps / BiasValue.of(coarse, 1).nominalPicoamps());
        }

        List<Point> neighbours(int ln4Steps) {
            return IntStream.rangeClosed(-1, 1)
                    .boxed()
                    .flatMap(across -> IntStream.rangeClosed(-ln4Steps, ln4Steps)
                            .mapToObj(up -> new Point(ln3 + across, ln4 + up)))
                    .toList();
        }
    }

    /** Grows the region from the pairs near the circuit's own, so that the rest of the plane costs nothing. */
    static WeightRegion map(CricketBench bench, CricketCircuit circuit, double jitter, int trials) {
        Deque<Point> open =
                new ArrayDeque<>(new Point(0, circuit.weight(Cell.LN4).fine()).neighbours(SEEDING_REACH));
        Set<Point> tried = new HashSet<>();
        Set<Point> working = new LinkedHashSet<>();
        while (!open.isEmpty()) {
            Point point = open.poll();
            if (point.isSettable()
                    && tried.add(point)
                    && bench.worksAt(point.weight(Cell.LN3), point.weight(Cell.LN4), jitter, trials)) {
                working.add(point);
                open.addAll(point.neighbours(1));
            }
        }
        return new WeightRegion(working);
    }

    int size() {
        return points.size();
    }

    /** How many of its pairs lie at the edge of what the bias generator gives; 0 if it is bounded. */
    long atTheEdge() {
        return points.stream()
                .filter(point -> !point.neighbours(1).stream().allMatch(Point::isSettable))
                .count();
    }

    /** How far the centre of another region lies from this one's, in steps; 0 if either is empty. */
    double distanceTo(WeightRegion other) {
        if (points.isEmpty() || other.points.isEmpty()) {
            return 0;
        }
        return Math.hypot(other.centre(Cell.LN3) - centre(Cell.LN3), other.centre(Cell.LN4) - centre(Cell.LN4));
    }

    private double centre(Cell cell) {
        return Statistics.mean(points, point -> cell == Cell.LN3 ? point.ln3 : point.ln4);
    }

    /** A cell's greatest weight over its least. */
    double span(Cell cell) {
        return Statistics.max(microamps(cell)) / Statistics.min(microamps(cell));
    }

    private double[] microamps(Cell cell) {
        return Values.of(points, point -> point.weight(cell).nominalPicoamps() / 1e6);
    }

    /** Moves the dots sideways by a share of a step, so that those of several regions do not hide each other. */
    void addTo(Plot plot, String name, double nudge) {
        double factor = StrictMath.pow(LN3_FACTOR, nudge);
        plot.scatter(
                name,
                Arrays.stream(microamps(Cell.LN3))
                        .map(weight -> weight * factor)
                        .toArray(),
                microamps(Cell.LN4));
    }
}
