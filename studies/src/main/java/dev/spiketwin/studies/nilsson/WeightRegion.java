package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.report.Plot;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The pairs of fast weights, of LN3 and LN4, at which a cricket circuit makes no error. */
record WeightRegion(Set<Point> points) {
    /** Weights are tried in these fine steps, from about half to about one and a half times the published ones. */
    private static final int LN3_STEP = 4;

    private static final int LN4_STEP = 1;
    private static final int LN3_REACH = 24;
    private static final int LN4_REACH = 36;

    /** How far from the circuit's own weights the first working pairs are sought, in steps. */
    private static final int SEEDING_REACH = 3;

    /** Two fine weights. */
    record Point(int ln3, int ln4) {}

    /** Grows the region from the pairs near the circuit's own, so that the rest of the plane costs nothing. */
    static WeightRegion map(CricketBench bench, CricketCircuit circuit, double jitter, int trials) {
        Point centre = new Point(
                circuit.weight(Cell.LN3).fine(), circuit.weight(Cell.LN4).fine());
        Deque<Point> open = new ArrayDeque<>(around(centre, SEEDING_REACH));
        Set<Point> tried = new HashSet<>();
        Set<Point> working = new HashSet<>();
        while (!open.isEmpty()) {
            Point point = open.poll();
            if (!isBeyondReach(point) && tried.add(point) && bench.worksAt(point.ln3, point.ln4, jitter, trials)) {
                working.add(point);
                open.addAll(around(point, 1));
            }
        }
        return new WeightRegion(working);
    }

    private static List<Point> around(Point centre, int reach) {
        return IntStream.rangeClosed(-reach, reach)
                .boxed()
                .flatMap(across -> IntStream.rangeClosed(-reach, reach)
                        .mapToObj(up -> new Point(centre.ln3 + across * LN3_STEP, centre.ln4 + up * LN4_STEP)))
                .toList();
    }

    private static boolean isBeyondReach(Point point) {
        CricketCircuit published = CricketCircuit.published();
        return Math.abs(point.ln3 - published.weight(Cell.LN3).fine()) > LN3_REACH * LN3_STEP
                || Math.abs(point.ln4 - published.weight(Cell.LN4).fine()) > LN4_REACH * LN4_STEP;
    }

    int size() {
        return points.size();
    }

    /** How many of its pairs lie at the edge of the weights that are tried; 0 if it is bounded. */
    long atTheEdge() {
        return points.stream()
                .filter(point -> around(point, 1).stream().anyMatch(WeightRegion::isBeyondReach))
                .count();
    }

    /** The share of the pairs in either region that are not in both. */
    double changeTo(WeightRegion other) {
        long both = points.stream().filter(other.points::contains).count();
        return 1 - (double) both / (size() + other.size() - both);
    }

    double width(Cell cell) {
        return Figures.range(weights(cell));
    }

    private double[] weights(Cell cell) {
        return points.stream()
                .sorted((a, b) -> a.ln3 == b.ln3 ? a.ln4 - b.ln4 : a.ln3 - b.ln3)
                .mapToDouble(point -> cell == Cell.LN3 ? point.ln3 : point.ln4)
                .toArray();
    }

    /** @param nudge moves the dots sideways by a share of a step, so that those of several regions do not hide each other */
    void addTo(Plot plot, String name, double nudge) {
        double[] across = Arrays.stream(weights(Cell.LN3))
                .map(weight -> weight + nudge * LN3_STEP)
                .toArray();
        plot.scatter(name, across, weights(Cell.LN4));
    }
}
