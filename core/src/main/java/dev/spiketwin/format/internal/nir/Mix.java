package dev.spiketwin.format.internal.nir;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A signal as a linear function of layers: a matrix for each tap, and a constant. */
final class Mix {
    /** The output of a layer, some steps ago. */
    record Tap(Node layer, int delaySteps) {}

    final Map<Tap, Sparse> terms = new LinkedHashMap<>();
    final double[] constant;

    Mix(double[] constant) {
        this.constant = constant;
    }

    Mix add(Tap tap, Sparse matrix) {
        if (matrix.size() > 0) {
            terms.merge(tap, matrix, Sparse::plus);
        }
        return this;
    }

    Mix add(Mix other) {
        other.terms.forEach(this::add);
        return add(other.constant);
    }

    Mix add(double[] values) {
        for (int i = 0; i < constant.length; i++) {
            constant[i] += values[i];
        }
        return this;
    }

    boolean hasNoConstant() {
        return Arrays.stream(constant).allMatch(value -> value == 0);
    }

    /** This signal after a matrix and a delay. A constant has always been there, so it is not delayed. */
    Mix through(Sparse matrix, int delaySteps) {
        Mix result = new Mix(matrix.times(constant));
        terms.forEach((tap, term) -> result.add(new Tap(tap.layer, tap.delaySteps + delaySteps), matrix.times(term)));
        return result;
    }
}
