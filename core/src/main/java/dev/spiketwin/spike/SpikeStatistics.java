package dev.spiketwin.spike;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;

/** Measures of spike trains whose addresses count from 0. A measure that the data leave undefined is NaN. */
public final class SpikeStatistics {
    private static final double MAX_BINS = 5e8;

    private SpikeStatistics() {}

    /** The mean rate of each address, for spikes that were recorded over a duration. */
    public static double[] ratesHz(Spikes spikes, int addressCount, double seconds) {
        Require.positive("the duration in seconds", seconds);
        return Arrays.stream(spikes.counts(addressCount))
                .mapToDouble(count -> count / seconds)
                .toArray();
    }

    /** The intervals between the successive spikes of each address, in seconds. */
    public static double[][] intervalsSeconds(Spikes spikes, int addressCount) {
        int[] counts = spikes.counts(addressCount);
        double[][] intervals = new double[addressCount][];
        Arrays.setAll(intervals, address -> new double[Math.max(0, counts[address] - 1)]);
        int[] seen = new int[addressCount];
        long[] lastMicros = new long[addressCount];
        spikes.forEach((timeMicros, address) -> {
            if (seen[address] > 0) {
                intervals[address][seen[address] - 1] = (timeMicros - lastMicros[address]) / 1e6;
            }
            seen[address]++;
            lastMicros[address] = timeMicros;
        });
        return intervals;
    }

    /** The coefficient of variation of each address's intervals: 0 for a clock, 1 for a Poisson train. */
    public static double[] intervalCvs(Spikes spikes, int addressCount) {
        return Arrays.stream(intervalsSeconds(spikes, addressCount))
                .mapToDouble(SpikeStatistics::coefficientOfVariation)
                .toArray();
    }

    /** The sample standard deviation over the mean. */
    public static double coefficientOfVariation(double[] values) {
        return Math.sqrt(variance(values)) / Vectors.mean(values);
    }

    /** The sample variance over the mean, of one neuron's spike counts in repeated trials. */
    public static double fanoFactor(double[] counts) {
        return variance(counts) / Vectors.mean(counts);
    }

    /** The counts {@code [address][bin]} in the whole bins that fit between two times. */
    public static double[][] binned(Spikes spikes, int addressCount, long fromMicros, long toMicros, long binMicros) {
        Require.positive("the bin width in microseconds", (double) binMicros);
        long bins = Math.max(0, toMicros - fromMicros) / binMicros;
        Require.inRange("the count of all bins", (double) bins * Math.max(1, addressCount), 0, MAX_BINS);
        double[][] counts = new double[addressCount][(int) bins];
        spikes.between(fromMicros, fromMicros + bins * binMicros).forEach((timeMicros, address) -> {
            Require.inRange("a spike's address", address, 0, addressCount - 1);
            counts[address][(int) ((timeMicros - fromMicros) / binMicros)]++;
        });
        return counts;
    }

    /** Pearson's correlation coefficient. */
    public static double correlation(double[] x, double[] y) {
        if (x.length != y.length) {
            throw new InputException("cannot correlate " + x.length + " values with " + y.length);
        }
        double meanX = Vectors.mean(x);
        double meanY = Vectors.mean(y);
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int i = 0; i < x.length; i++) {
            xy += (x[i] - meanX) * (y[i] - meanY);
            xx += (x[i] - meanX) * (x[i] - meanX);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        return xy / Math.sqrt(xx * yy);
    }

    /** The correlation of every row with every row. */
    public static double[][] correlationMatrix(double[][] rows) {
        double[][] matrix = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = correlation(rows[i], rows[j]);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** How tightly all the spikes lock to one phase of a frequency, from 0 to 1 (Goldberg and Brown 1969). */
    public static double vectorStrength(Spikes spikes, double frequencyHz) {
        Require.positive("the frequency in Hz", frequencyHz);
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < spikes.size(); i++) {
            double phase = 2 * Math.PI * (frequencyHz * (spikes.timeMicros(i) / 1e6) % 1);
            real += StrictMath.cos(phase);
            imaginary += StrictMath.sin(phase);
        }
        return Math.sqrt(real * real + imaginary * imaginary) / spikes.size();
    }

    private static double variance(double[] values) {
        double mean = Vectors.mean(values);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return values.length < 2 ? Double.NaN : squares / (values.length - 1);
    }
}
