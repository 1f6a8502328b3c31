package dev.spiketwin.cli;

import dev.spiketwin.format.internal.Quantities;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 600s}, {@code 10min}, {@code 0.1ms} or plain seconds. */
final class Seconds implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
        return Quantities.parse(text, Quantities.SECONDS)
                .filter(seconds -> seconds.signum() >= 0 && Double.isFinite(seconds.doubleValue()))
                .orElseThrow(() -> new TypeConversionException(
                        "'" + text + "' is not a time; expected 0 or more, as in 600s, 10min, 0.1ms or plain seconds"))
                .doubleValue();
    }

    /** A time step in whole microseconds. One that is too long for an int stays too long, for the twin to refuse. */
    static int toStepMicros(double seconds) {
        return (int) Math.min(Integer.MAX_VALUE, Math.round(1e6 * seconds));
    }
}
