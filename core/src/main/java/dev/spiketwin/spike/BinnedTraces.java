package dev.spiketwin.spike;

import dev.spiketwin.internal.Require;

/** Smooths spikes bin by bin: {@code s[k] = s[k-1] * exp(-bin / tau) + n[k]}. Immutable. */
public final class BinnedTraces {
    private final long binMicros;
    private final double decayPerBin;
    private final int maxSpikesPerBin;

    private BinnedTraces(long binMicros, double tauSeconds, int maxSpikesPerBin) {
        Require.positive("the bin width", (double) binMicros);
        Require.positive("the trace's time constant", tauSeconds);
        this.binMicros = binMicros;
        this.decayPerBin = StrictMath.exp(-1e-6 * (double) binMicros / tauSeconds);
        this.maxSpikesPerBin = maxSpikesPerBin;
    }

    /** Traces in which n is the bin's spike count. */
    public static BinnedTraces counting(long binMicros, double tauSeconds) {
        return new BinnedTraces(binMicros, tauSeconds, Integer.MAX_VALUE);
    }

    /** The traces of Liu (2019), which take at most one spike a bin and carry the surplus over to later bins. */
    public static BinnedTraces queued(long binMicros, double tauSeconds) {
        return new BinnedTraces(binMicros, tauSeconds, 1);
    }

    /**
     * One row for each bin, with a column for each address from 0 to {@code addressCount - 1}. Bin k ends k widths
     * after the start and includes its end. Bin 0 is empty, and spikes before the start are left out.
     */
    public double[][] of(Spikes spikes, int addressCount, long startMicros, int binCount) {
        Require.positive("the address count", addressCount);
        Require.nonNegative("the bin count", binCount);
        double[][] rows = new double[binCount][addressCount];
        int[] waiting = new int[addressCount];
        int next = spikes.firstIndexFrom(startMicros);
        for (int bin = 1; bin < binCount; bin++) {
            for (; next < spikes.size() && spikes.timeMicros(next) <= startMicros + bin * binMicros; next++) {
                ExponentialTraces.requireAddress(spikes.address(next), addressCount);
                waiting[spikes.address(next)]++;
            }
            for (int address = 0; address < addressCount; address++) {
                int taken = Math.min(waiting[address], maxSpikesPerBin);
                waiting[address] -= taken;
                rows[bin][address] = rows[bin - 1][address] * decayPerBin + taken;
            }
        }
        return rows;
    }
}
