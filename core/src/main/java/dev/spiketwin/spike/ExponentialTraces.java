package dev.spiketwin.spike;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;

/** Smooths spikes without binning: each adds 1 to the trace of its address, which decays as exp(-t / tau). */
public final class ExponentialTraces implements SpikeSink {
    // Values are kept as they would have been at one common moment, so that a spike touches one trace only.
    // That moment moves up before the factors grow large.
    private static final double MAX_AGE_TAUS = 30;
    private static final double NEGLIGIBLE = 1e-100;

    private final double tauMicros;
    private final double[] valuesAtOrigin;
    private long originMicros;
    private long lastSpikeMicros = Long.MIN_VALUE;

    /** Traces at 0 for the addresses from 0 to {@code addressCount - 1}. */
    public ExponentialTraces(int addressCount, double tauSeconds) {
        Require.positive("the address count", addressCount);
        tauMicros = 1e6 * Require.positive("the trace's time constant", tauSeconds);
        valuesAtOrigin = new double[addressCount];
    }

    /** Every trace at each of some ascending times, one row a time. A spike at that very time counts. */
    public static double[][] sample(Spikes spikes, int addressCount, double tauSeconds, long[] timesMicros) {
        ExponentialTraces traces = new ExponentialTraces(addressCount, tauSeconds);
        double[][] rows = new double[timesMicros.length][addressCount];
        int next = 0;
        for (int row = 0; row < rows.length; row++) {
            for (; next < spikes.size() && spikes.timeMicros(next) <= timesMicros[row]; next++) {
                traces.accept(spikes.timeMicros(next), spikes.address(next));
            }
            traces.read(timesMicros[row], rows[row]);
        }
        return rows;
    }

    @Override
    public void accept(long timeMicros, int address) {
        requireAddress(address, valuesAtOrigin.length);
        requireNotPast(timeMicros);
        if (lastSpikeMicros == Long.MIN_VALUE || ageInTaus(timeMicros) > MAX_AGE_TAUS) {
            read(timeMicros, valuesAtOrigin);
            originMicros = timeMicros;
        }
        lastSpikeMicros = timeMicros;
        valuesAtOrigin[address] += StrictMath.exp(ageInTaus(timeMicros));
    }

    /** Writes every trace, as it is at a time not before the last spike, to the start of an array. */
    public void read(long timeMicros, double[] into) {
        requireNotPast(timeMicros);
        double decay = lastSpikeMicros == Long.MIN_VALUE ? 0 : StrictMath.exp(-ageInTaus(timeMicros));
        for (int address = 0; address < valuesAtOrigin.length; address++) {
            double value = decay * valuesAtOrigin[address];
            into[address] = value < NEGLIGIBLE ? 0 : value;
        }
    }

    /** Forgets every spike. */
    public void reset() {
        Arrays.fill(valuesAtOrigin, 0);
        lastSpikeMicros = Long.MIN_VALUE;
    }

    private double ageInTaus(long timeMicros) {
        return (double) (timeMicros - originMicros) / tauMicros;
    }

    private void requireNotPast(long timeMicros) {
        if (timeMicros < lastSpikeMicros) {
            throw new InputException(
                    "the traces cannot go back to " + timeMicros + " us after a spike at " + lastSpikeMicros + " us");
        }
    }

    static void requireAddress(int address, int addressCount) {
        Require.inRange("a spike's address", address, 0, addressCount - 1);
    }
}
