package dev.spiketwin.device.spikey;

import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.network.Receptor;
import java.util.Arrays;

/**
 * Corrections to the settings of one specimen's circuits, which a {@link SpikeyMapper} applies to whatever it places on
 * them. Immutable.
 */
public final class SpikeyCalibration {
    /** How far a setting can be turned either way. A circuit that needs more cannot be calibrated. */
    static final double MAX_FACTOR = 8;

    private static final SpikeyCalibration NONE =
            new SpikeyCalibration(Vectors.filled(Spikey.NEURONS, 1), Vectors.filled(2 * Spikey.DRIVERS, 1));

    private final double[] leakFactors;
    private final double[] driverFactors;

    private SpikeyCalibration(double[] leakFactors, double[] driverFactors) {
        this.leakFactors = leakFactors;
        this.driverFactors = driverFactors;
    }

    public static SpikeyCalibration none() {
        return NONE;
    }

    /** What the leak of a neuron circuit is multiplied by. */
    double leakFactor(int circuit) {
        return leakFactors[Require.inRange("the neuron circuit", circuit, 0, Spikey.NEURONS - 1)];
    }

    /** What the conductance of a line driver is multiplied by when it has a sign. */
    double driverFactor(int driver, Receptor receptor) {
        return driverFactors[slot(driver, receptor)];
    }

    /** Applies a share of each correction, from 0 for none to 1 for all: a factor 1 + b becomes 1 + share b. */
    public SpikeyCalibration partial(double share) {
        Require.inRange("the share of the calibration", share, 0, 1);
        return new SpikeyCalibration(scaled(leakFactors, share), scaled(driverFactors, share));
    }

    /** Corrects the circuits from 0 up. */
    SpikeyCalibration withLeakFactors(double[] factors) {
        double[] changed = leakFactors.clone();
        for (int circuit = 0; circuit < factors.length; circuit++) {
            changed[circuit] = settable(factors[circuit]);
        }
        return new SpikeyCalibration(changed, driverFactors);
    }

    SpikeyCalibration withDriverFactors(int[] drivers, Receptor receptor, double[] factors) {
        double[] changed = driverFactors.clone();
        for (int i = 0; i < drivers.length; i++) {
            changed[slot(drivers[i], receptor)] = settable(factors[i]);
        }
        return new SpikeyCalibration(leakFactors, changed);
    }

    static double settable(double factor) {
        return Math.max(1 / MAX_FACTOR, Math.min(MAX_FACTOR, factor));
    }

    private static int slot(int driver, Receptor receptor) {
        return 2 * Require.inRange("the line driver", driver, 0, Spikey.DRIVERS - 1)
                + (receptor.isExcitatory() ? 0 : 1);
    }

    private static double[] scaled(double[] factors, double share) {
        return Arrays.stream(factors).map(factor -> 1 + share * (factor - 1)).toArray();
    }
}
