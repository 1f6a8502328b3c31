package dev.spiketwin.circuit;

import java.util.stream.IntStream;

/**
 * A membrane during one trial, measured from rest, and the dip and rebound in it as Nilsson 2023 defines them: by full
 * widths at half height. The measures look no further than the first spike, and delays are NaN without a rebound.
 */
public final class MembraneTrace {
    static final int USUAL_SAMPLES = 300;
    static final long NO_SPIKE = -1;

    /** What an 8-bit oscilloscope can tell from rest. */
    private static final double LEAST_MILLIVOLTS = 2;

    private final float[] picoamps;
    private final double sampleSeconds;
    private final long spikeMicros;
    private final double millivoltsPerEfold;
    private final int end;
    private final int trough;
    private final int peak;

    MembraneTrace(float[] picoamps, int sampleMicros, long spikeMicros, double millivoltsPerEfold) {
        this.picoamps = picoamps;
        this.sampleSeconds = sampleMicros / 1e6;
        this.spikeMicros = spikeMicros;
        this.millivoltsPerEfold = millivoltsPerEfold;
        end = fired() ? (int) (spikeMicros / sampleMicros) + 1 : picoamps.length;
        trough = extreme(0, -1);
        peak = extreme(trough, 1);
    }

    private int extreme(int from, int sign) {
        int best = from;
        for (int i = from; i < end; i++) {
            if (sign * picoamps[i] > sign * picoamps[best]) {
                best = i;
            }
        }
        return best;
    }

    public double sampleSeconds() {
        return sampleSeconds;
    }

    /** Every sample, from the start of the trial. */
    public double[] millivolts() {
        return IntStream.range(0, picoamps.length)
                .mapToDouble(this::millivoltsAt)
                .toArray();
    }

    public boolean fired() {
        return spikeMicros != NO_SPIKE;
    }

    /** Whether the membrane dips and then rises above rest. */
    public boolean rebounds() {
        return dips() && maxMillivolts() >= LEAST_MILLIVOLTS;
    }

    private boolean dips() {
        return minMillivolts() <= -LEAST_MILLIVOLTS;
    }

    public double minMillivolts() {
        return millivoltsAt(trough);
    }

    /** The highest point after the lowest. */
    public double maxMillivolts() {
        return millivoltsAt(peak);
    }

    /** The width of the dip at half its depth; 0 if there is none. */
    public double inhibitionSeconds() {
        return dips() ? lastBeyondHalf(trough, peak, -1) - dipOnsetSeconds() : 0;
    }

    /** The width of the rebound at half its height; 0 if there is none. */
    public double excitationSeconds() {
        return rebounds() ? lastBeyondHalf(peak, end - 1, 1) - firstBeyondHalf(trough, peak, 1) : 0;
    }

    /** From the start of the dip to the start of the rebound, each at half height, as in Paper A. */
    public double onsetDelaySeconds() {
        return rebounds() ? firstBeyondHalf(trough, peak, 1) - dipOnsetSeconds() : Double.NaN;
    }

    /** From the start of the dip to the top of the rebound or the spike, as in Paper B. */
    public double peakDelaySeconds() {
        return rebounds() ? peakSeconds() - dipOnsetSeconds() : Double.NaN;
    }

    /** From the start of the trial to the top of the rebound or the spike. */
    public double peakSeconds() {
        if (!fired() && maxMillivolts() < LEAST_MILLIVOLTS) {
            return Double.NaN;
        }
        return fired() ? spikeMicros / 1e6 : peak * sampleSeconds;
    }

    private double dipOnsetSeconds() {
        return firstBeyondHalf(0, trough, -1);
    }

    private double firstBeyondHalf(int from, int extreme, int sign) {
        double half = halfWayTo(extreme);
        int i = from;
        while (i < extreme && sign * picoamps[i] < sign * half) {
            i++;
        }
        return i == from ? i * sampleSeconds : crossingSeconds(i - 1, extreme);
    }

    private double lastBeyondHalf(int extreme, int to, int sign) {
        double half = halfWayTo(extreme);
        int i = to;
        while (i > extreme && sign * picoamps[i] < sign * half) {
            i--;
        }
        return i == to ? i * sampleSeconds : crossingSeconds(i, extreme);
    }

    // Voltage is the logarithm of current, so half the voltage is the geometric mean of the currents.
    private double halfWayTo(int extreme) {
        return Math.sqrt((double) picoamps[0] * picoamps[extreme]);
    }

    private double crossingSeconds(int before, int extreme) {
        double from = millivoltsAt(before);
        return sampleSeconds * (before + (millivoltsAt(extreme) / 2 - from) / (millivoltsAt(before + 1) - from));
    }

    private double millivoltsAt(int sample) {
        return millivoltsPerEfold * StrictMath.log((double) picoamps[sample] / picoamps[0]);
    }
}
