package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.learn.classify.Examples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The classifier's data sets, other than the iris table. */
final class Benchmarks {
    private static final String CENTRE = "centre";

    // Ours: the thesis gives only the proportion of 1 to 7.
    private static final int RING_POINTS = 400;
    private static final double RING_RADIUS = 2;
    private static final double RING_SD = 0.3;

    private Benchmarks() {}

    /** A cluster at the origin inside a ring with seven times as many points. */
    static Examples ring(long seed, String purpose) {
        RandomStream random = Seeds.random(seed, "ring " + purpose);
        double[][] points = new double[RING_POINTS][];
        Arrays.setAll(points, i -> i % 8 == 0 ? inCentre(random) : onRing(random));
        return Examples.of(
                points,
                IntStream.range(0, RING_POINTS)
                        .mapToObj(i -> i % 8 == 0 ? CENTRE : "surround")
                        .toList());
    }

    private static double[] inCentre(RandomStream random) {
        return new double[] {RING_SD * random.nextGaussian(), RING_SD * random.nextGaussian()};
    }

    private static double[] onRing(RandomStream random) {
        double angle = random.nextDouble(0, 2 * Math.PI);
        double radius = RING_RADIUS + RING_SD * random.nextGaussian();
        return new double[] {radius * StrictMath.cos(angle), radius * StrictMath.sin(angle)};
    }

    /**
     * The fives and sevens of MNIST's test file, dealt alternately to training and test. Its first and second halves
     * would differ in their writers.
     *
     * @param mostEach how many of each part to keep, evenly spread
     */
    static Examples.Fold fivesAndSevens(Path imageFile, Path labelFile, int mostEach) {
        IdxFile images = IdxFile.read(imageFile);
        IdxFile labels = IdxFile.read(labelFile);
        if (images.size() != labels.size()) {
            throw InputException.in(labelFile, "it has " + labels.size() + " labels for " + images.size() + " images");
        }
        int[] chosen = IntStream.range(0, labels.size())
                .filter(i -> labels.item(i)[0] == 5 || labels.item(i)[0] == 7)
                .toArray();
        Examples all = Examples.of(
                Arrays.stream(chosen).mapToObj(images::item).toArray(double[][]::new),
                Arrays.stream(chosen)
                        .mapToObj(i -> Integer.toString((int) labels.item(i)[0]))
                        .toList());
        return new Examples.Fold(
                thinned(all.filter(i -> i % 2 == 0), mostEach), thinned(all.filter(i -> i % 2 == 1), mostEach));
    }

    private static Examples thinned(Examples all, int most) {
        return all.filter(i -> (long) i * most % all.size() < most);
    }
}
