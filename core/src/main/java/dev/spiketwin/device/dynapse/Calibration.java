package dev.spiketwin.device.dynapse;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named value for every {@link CircuitConstant}: all that the twin knows of a board's silicon. Immutable. */
public final class Calibration {
    /** The constants of published models, which miss the recorded board by one to two orders of magnitude. */
    public static final Calibration NOMINAL = nominal();

    private final String name;
    private final Map<CircuitConstant, Double> values;

    private Calibration(String name, Map<CircuitConstant, Double> values) {
        this.name = name;
        this.values = values;
    }

    private static Calibration nominal() {
        Map<CircuitConstant, Double> values = new EnumMap<>(CircuitConstant.class);
        for (CircuitConstant constant : CircuitConstant.values()) {
            values.put(constant, constant.nominal());
        }
        return new Calibration("nominal", values);
    }

    /** The default: the fit to recordings of a real board. A later release may improve it. */
    public static Calibration standard() {
        return PulseFit.CALIBRATION;
    }

    /** The fit to the delays and detectors that Nilsson 2023 measured on another board, at other biases. */
    public static Calibration nilsson() {
        return NilssonFit.CALIBRATION;
    }

    /** The calibrations that come with Spiketwin, which commands also take by name. */
    public static List<Calibration> builtIn() {
        return List.of(standard(), NOMINAL, nilsson());
    }

    /** The inverse of {@link #toMap}. Constants that are not given are nominal, so old files outlive new constants. */
    public static Calibration fromMap(String name, Map<String, Double> valuesByKey) {
        Calibration calibration = NOMINAL.named(name);
        for (Map.Entry<String, Double> entry : valuesByKey.entrySet()) {
            CircuitConstant constant = Arrays.stream(CircuitConstant.values())
                    .filter(candidate -> candidate.key().equals(entry.getKey()))
                    .findFirst()
                    .orElseThrow(() -> new InputException("'" + entry.getKey() + "' is not a circuit constant"));
            calibration = calibration.with(constant, entry.getValue());
        }
        return calibration;
    }

    /** Every value by its {@link CircuitConstant#key}. */
    public Map<String, Double> toMap() {
        Map<String, Double> byKey = new LinkedHashMap<>();
        values.forEach((constant, value) -> byKey.put(constant.key(), value));
        return Collections.unmodifiableMap(byKey);
    }

    public String name() {
        return name;
    }

    public double get(CircuitConstant constant) {
        return Objects.requireNonNull(values.get(constant));
    }

    public Calibration named(String newName) {
        return new Calibration(newName, values);
    }

    public Calibration with(CircuitConstant constant, double value) {
        Map<CircuitConstant, Double> changed = new EnumMap<>(values);
        changed.put(constant, Require.inRange(constant.key(), value, constant.min(), constant.max()));
        return new Calibration(name, changed);
    }

    /** A board whose neurons are all alike. */
    public Calibration withoutMismatch() {
        Map<CircuitConstant, Double> changed = new EnumMap<>(values);
        changed.replaceAll((constant, value) -> constant.isMismatch() ? 0 : value);
        return new Calibration(name, changed);
    }

    /** A board whose trials are all alike. */
    public Calibration withoutNoise() {
        return with(CircuitConstant.LEAK_NOISE, 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Calibration that && name.equals(that.name) && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, toMap());
    }

    @Override
    public String toString() {
        return name + " " + toMap();
    }
}
