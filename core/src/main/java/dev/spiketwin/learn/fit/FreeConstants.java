package dev.spiketwin.learn.fit;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;

/** The constants that a fit may move. The search sees them as a point of logarithms. */
final class FreeConstants {
    /** The bound of a spread that may be zero, which has no logarithm. */
    private static final double SMALLEST_SPREAD = 0.005;

    private final List<CircuitConstant> constants;

    FreeConstants(Collection<CircuitConstant> constants) {
        if (constants.isEmpty()) {
            throw new InputException("a fit needs at least one free constant");
        }
        this.constants = List.copyOf(EnumSet.copyOf(constants));
    }

    /** All but those at their upper limit, which is how an effect is switched off. */
    static FreeConstants inUse(Calibration calibration) {
        return new FreeConstants(Arrays.stream(CircuitConstant.values())
                .filter(constant -> calibration.get(constant) < constant.max())
                .toList());
    }

    /** How far to move each constant so that all together move by a distance. With few, each moves less than that. */
    double probeFor(double distance) {
        return distance / Math.sqrt(Math.max(9, constants.size()));
    }

    double[] pointOf(Calibration calibration) {
        return constants.stream()
                .mapToDouble(constant -> StrictMath.log(Math.max(lowest(constant), calibration.get(constant))))
                .toArray();
    }

    /** The base with its free constants at a point, each kept within its limits. */
    Calibration calibrationAt(Calibration base, double[] point) {
        Calibration calibration = base;
        for (int i = 0; i < point.length; i++) {
            CircuitConstant constant = constants.get(i);
            double value = Math.max(lowest(constant), Math.min(constant.max(), StrictMath.exp(point[i])));
            calibration = calibration.with(constant, value);
        }
        return calibration;
    }

    private static double lowest(CircuitConstant constant) {
        return constant.min() > 0 ? constant.min() : SMALLEST_SPREAD;
    }
}
