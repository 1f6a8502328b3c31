package dev.spiketwin.device.dynapse;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of all 25 biases of a core. Immutable. */
public final class CoreBiases {
    /** A core that cannot fire: the largest leaks, and no input, gain or weight. */
    public static final CoreBiases SILENT = silent();

    private final Map<Bias, BiasValue> values;

    private CoreBiases(Map<Bias, BiasValue> values) {
        this.values = values;
    }

    private static CoreBiases silent() {
        Map<Bias, BiasValue> values = new EnumMap<>(Bias.class);
        for (Bias bias : Bias.values()) {
            values.put(bias, BiasValue.OFF);
        }
        BiasValue strongLeak = BiasValue.of(0, 100);
        values.put(Bias.IF_TAU1_N, strongLeak);
        values.put(Bias.IF_TAU2_N, strongLeak);
        for (SynapseType type : SynapseType.values()) {
            values.put(type.leakBias(), BiasValue.of(4, 36));
        }
        // The remaining values are those that laboratories leave on working cores.
        values.put(Bias.IF_AHTAU_N, BiasValue.low(7, 35));
        values.put(Bias.IF_RFR_N, BiasValue.of(4, 60));
        values.put(Bias.PULSE_PWLK_P, BiasValue.of(2, 112));
        values.put(Bias.IF_BUF_P, BiasValue.of(3, 80));
        values.put(Bias.R2R_P, BiasValue.of(4, 85));
        return new CoreBiases(values);
    }

    public BiasValue get(Bias bias) {
        return Objects.requireNonNull(values.get(bias));
    }

    public CoreBiases with(Bias bias, BiasValue value) {
        Map<Bias, BiasValue> changed = new EnumMap<>(values);
        changed.put(bias, value);
        return new CoreBiases(changed);
    }

    /** Sets a bias at the high level. */
    public CoreBiases with(Bias bias, int coarse, int fine) {
        return with(bias, BiasValue.of(coarse, fine));
    }

    public Map<Bias, BiasValue> toMap() {
        return Collections.unmodifiableMap(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CoreBiases that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
