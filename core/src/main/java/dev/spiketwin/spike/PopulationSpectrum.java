package dev.spiketwin.spike;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The spectra of N signals over a duration T, each without its mean (Pfeil 2015, publication V). They are two-sided, so a
 * Poisson train's power equals its rate. Immutable.
 *
 * <pre>
 * single:      A(f) = mean of |X_i(f)|^2 / T
 * population:  P(f) = |sum of X_i(f)|^2 / T
 * cross:       C(f) = (P - N A) / (N (N - 1))
 * </pre>
 */
public final class PopulationSpectrum {
    private static final int MAX_SAMPLES = 1 << 27;

    private final int signalCount;
    private final double resolutionHz;
    private final double[] single;
    private final double[] population;

    private PopulationSpectrum(int signalCount, double resolutionHz, double[] single, double[] population) {
        this.signalCount = signalCount;
        this.resolutionHz = resolutionHz;
        this.single = single;
        this.population = population;
    }

    /** Of the spike trains between two times, counted in bins. */
    public static PopulationSpectrum of(
            Spikes spikes, int addressCount, long fromMicros, long toMicros, long binMicros) {
        double[][] rates = SpikeStatistics.binned(spikes, addressCount, fromMicros, toMicros, binMicros);
        for (double[] row : rates) {
            Arrays.setAll(row, bin -> row[bin] * 1e6 / binMicros);
        }
        return of(rates, binMicros / 1e6);
    }

    /** Of {@code signals[signal][sample]}. They are padded with zeros to a power of two. */
    public static PopulationSpectrum of(double[][] signals, double sampleSeconds) {
        Require.inRange("the count of signals", signals.length, 1, Integer.MAX_VALUE);
        Require.positive("the sampling interval in seconds", sampleSeconds);
        int samples = Require.inRange("the count of samples", signals[0].length, 2, MAX_SAMPLES);
        int padded = 2 * Integer.highestOneBit(samples - 1);
        double scale = sampleSeconds / samples;
        double[] single = new double[padded / 2 + 1];
        double[] sum = new double[samples];
        for (double[] signal : signals) {
            if (signal.length != samples) {
                throw new InputException(
                        "signals have " + samples + " and " + signal.length + " samples; expected equal lengths");
            }
            Arrays.setAll(sum, i -> sum[i] + signal[i]);
        }
        for (int first = 0; first < signals.length; first += 2) {
            addPower(
                    Arrays.copyOfRange(signals, first, Math.min(first + 2, signals.length)),
                    scale / signals.length,
                    single);
        }
        double[] population = new double[single.length];
        addPower(new double[][] {sum}, scale, population);
        return new PopulationSpectrum(signals.length, 1 / (padded * sampleSeconds), single, population);
    }

    // Two real signals share one transform Z of x + iy: |X(f)|^2 + |Y(f)|^2 = (|Z(f)|^2 + |Z(-f)|^2) / 2.
    private static void addPower(double[][] oneOrTwo, double scale, double[] power) {
        int padded = 2 * (power.length - 1);
        double[][] parts = new double[2][padded];
        for (int part = 0; part < oneOrTwo.length; part++) {
            double[] signal = oneOrTwo[part];
            double mean = Vectors.mean(signal);
            for (int i = 0; i < signal.length; i++) {
                parts[part][i] = signal[i] - mean;
            }
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        for (double[] part : parts) {
            for (int i = 0; i < power.length; i++) {
                int mirror = i == 0 ? 0 : padded - i;
                power[i] += scale / 2 * (part[i] * part[i] + part[mirror] * part[mirror]);
            }
        }
    }

    /** From 0 to half the sampling rate. */
    public double[] frequenciesHz() {
        return IntStream.range(0, single.length)
                .mapToDouble(i -> i * resolutionHz)
                .toArray();
    }

    public double[] singlePower() {
        return single.clone();
    }

    public double[] populationPower() {
        return population.clone();
    }

    /** The mean cross-spectrum of two different signals. */
    public double[] crossPower() {
        return IntStream.range(0, single.length).mapToDouble(this::cross).toArray();
    }

    /** C / A at each frequency: 1 for identical signals, 0 for independent ones, and never below -1 / (N - 1). */
    public double[] coherence() {
        return IntStream.range(0, single.length)
                .mapToDouble(i -> cross(i) / single[i])
                .toArray();
    }

    /** The mean of {@link #coherence} over a band. */
    public double meanCoherence(double fromHz, double toHz) {
        return meanOver(coherence(), fromHz, toHz);
    }

    /** The mean of {@link #populationPower} over a band. */
    public double meanPopulationPower(double fromHz, double toHz) {
        return meanOver(population, fromHz, toHz);
    }

    /** The spectra under a moving average. It leaves out 0 Hz, where they vanish with the mean. */
    public PopulationSpectrum smoothed(double widthHz) {
        int reach = (int) Math.min(single.length, Require.nonNegative("the width in Hz", widthHz) / 2 / resolutionHz);
        return new PopulationSpectrum(signalCount, resolutionHz, smooth(single, reach), smooth(population, reach));
    }

    private static double[] smooth(double[] power, int reach) {
        double[] smooth = new double[power.length];
        for (int i = 1; i < power.length; i++) {
            smooth[i] = Vectors.mean(power, Math.max(1, i - reach), Math.min(power.length, i + reach + 1));
        }
        return smooth;
    }

    private double cross(int i) {
        return signalCount < 2
                ? Double.NaN
                : (population[i] - signalCount * single[i]) / (signalCount * (signalCount - 1.0));
    }

    private double meanOver(double[] values, double fromHz, double toHz) {
        int first = (int) Math.max(1, Math.ceil(fromHz / resolutionHz));
        int last = (int) Math.min(values.length - 1, Math.floor(toHz / resolutionHz));
        if (first > last) {
            throw new InputException("no frequency lies between " + fromHz + " and " + toHz + " Hz; they are "
                    + resolutionHz + " Hz apart and end at " + resolutionHz * (values.length - 1) + " Hz");
        }
        return Vectors.mean(values, first, last + 1);
    }
}
