package dev.spiketwin.studies.pfeil.network;

import static dev.spiketwin.studies.pfeil.network.AntennalLobe.GLOMERULI;
import static dev.spiketwin.studies.pfeil.network.AntennalLobe.RECEPTORS;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** Receptor spikes whose rates are correlated between glomeruli: a Gaussian copula with exponential marginals. */
final class Odours {
    static final double SECONDS = 1;

    private static final double CORRELATION = 0.6;
    private static final double WEAKEST_HZ = 20;
    private static final double STRONGEST_HZ = 55;
    private static final int GAMMA_ORDER = 5;

    private Odours() {}

    static List<Spikes> draw(int count, long seed) {
        return IntStream.range(0, count)
                .mapToObj(odour -> one(Seeds.derive(seed, odour)))
                .toList();
    }

    static Spikes strongest(double seconds, long seed) {
        return SpikeSources.gamma(GLOMERULI * RECEPTORS, STRONGEST_HZ, GAMMA_ORDER, seconds, seed);
    }

    /** The receptors' mean rates as they came out, by glomerulus and odour. */
    static double[][] ratesHz(List<Spikes> odours) {
        return byGlomerulus(odours.stream()
                .map(odour -> SpikeStatistics.ratesHz(odour, GLOMERULI * RECEPTORS, SECONDS))
                .toList());
    }

    /** Turns the rates of each odour's neurons into their means by glomerulus and odour. */
    static double[][] byGlomerulus(List<double[]> ratesOfOdour) {
        List<double[]> means = ratesOfOdour.stream()
                .map(rates -> Statistics.groupMeans(rates, rates.length / GLOMERULI))
                .toList();
        return IntStream.range(0, GLOMERULI)
                .mapToObj(glomerulus -> Values.of(means, odour -> odour[glomerulus]))
                .toArray(double[][]::new);
    }

    private static Spikes one(long seed) {
        RandomStream random = Seeds.random(seed, "odour");
        double shared = Math.sqrt(CORRELATION) * random.nextGaussian();
        double[] rates = new double[GLOMERULI * RECEPTORS];
        for (int glomerulus = 0; glomerulus < GLOMERULI; glomerulus++) {
            double normal = shared + Math.sqrt(1 - CORRELATION) * random.nextGaussian();
            double exponential = -StrictMath.log(Erf.erfc(normal / Math.sqrt(2)) / 2);
            double rateHz = WEAKEST_HZ + (STRONGEST_HZ - WEAKEST_HZ) * Math.min(1, exponential / Math.E);
            Arrays.fill(rates, glomerulus * RECEPTORS, (glomerulus + 1) * RECEPTORS, rateHz);
        }
        return SpikeSources.gamma(rates, GAMMA_ORDER, SECONDS, seed);
    }
}
