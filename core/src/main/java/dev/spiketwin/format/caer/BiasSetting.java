package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.List;

/**
 * All that a file can say about one bias.
 *
 * @param name within the chip: a core's bias, such as C1_IF_TAU1_N, or one of the bias generator's own
 */
record BiasSetting(int chip, String name, BiasValue value, boolean enabled, boolean nType, boolean cascode) {
    static final List<String> GENERATOR_BIASES = List.of("U_BUFFER", "U_SSN", "U_SSP", "D_BUFFER", "D_SSN", "D_SSP");

    private static final int CORE_PREFIX_LENGTH = "C0_".length();

    BiasSetting {
        Require.inRange("the chip", chip, 0, NeuronAddress.CHIPS - 1);
    }

    /** The setting as a line of text means it: enabled, not cascoded, and of the type that ends its name. */
    static BiasSetting plain(int chip, String name, BiasValue value) {
        return new BiasSetting(chip, name, value, true, name.endsWith("_N"), false);
    }

    static BiasSetting plain(CoreAddress core, Bias bias, BiasValue value) {
        return plain(core.chip(), "C" + core.core() + "_" + bias, value);
    }

    static Bias biasNamed(String name) {
        return Arrays.stream(Bias.values())
                .filter(bias -> bias.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "the bias is " + Texts.quote(name) + "; expected one of a core's 25, such as IF_TAU1_N"));
    }

    String key() {
        return "U" + chip + "/" + name;
    }

    boolean isPlain() {
        return equals(plain(chip, name, value));
    }

    boolean servesGenerator() {
        return GENERATOR_BIASES.contains(name);
    }

    CoreAddress core() {
        return new CoreAddress(chip, name.charAt(1) - '0');
    }

    Bias bias() {
        return Bias.valueOf(name.substring(CORE_PREFIX_LENGTH));
    }

    BiasValue effectiveValue() {
        return enabled ? value : BiasValue.OFF;
    }
}
