package dev.spiketwin.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 600s}, {@code 10min}, {@code 0.1ms} or plain seconds. */
final class Seconds implements ITypeConverter<Double> {
    private static final Pattern TIME =
            Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d{1,2})?) ?(us|ms|s|min|h|)");

    @Override
    public Double convert(String text) {
        Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!time.matches()) {
            throw new TypeConversionException(
                    "'" + text + "' is not a time; expected 0 or more, as in 600s, 10min, 0.1ms or plain seconds");
        }
        String unitSeconds = switch (time.group(2)) {
            case "us" -> "1e-6";
            case "ms" -> "1e-3";
            case "min" -> "60";
            case "h" -> "3600";
            default -> "1";
        };
        return new BigDecimal(time.group(1))
                .multiply(new BigDecimal(unitSeconds))
                .doubleValue();
    }
}
