package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.circuit.SpikePattern;
import java.util.Arrays;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A spike pattern as it was typed: a time in milliseconds for each channel, such as {@code 0,-10,-15}. */
record PatternOption(String text, SpikePattern pattern) {
    static final class Converter implements ITypeConverter<PatternOption> {
        @Override
        public PatternOption convert(String text) {
            try {
                double[] millis = Arrays.stream(text.split(",", -1))
                        .mapToDouble(time -> Double.parseDouble(time.strip().replaceFirst("ms$", "")))
                        .toArray();
                return new PatternOption(text.strip(), SpikePattern.ofMillis(millis));
            } catch (NumberFormatException e) {
                throw new TypeConversionException(
                        "'" + text + "' is not a pattern; expected a time in ms for each channel, as in 0,4");
            } catch (InputException e) {
                throw new TypeConversionException(String.valueOf(e.getMessage()));
            }
        }
    }

    int channels() {
        return pattern.spikes().size();
    }

    /** From the first spike to the last. */
    double seconds() {
        return pattern.spikes().timeMicros(channels() - 1) / 1e6;
    }

    void requireChannels(int count) {
        if (channels() != count) {
            throw new InputException("the pattern " + text + " has " + channels() + " times; expected " + count
                    + ", as the first target has");
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
