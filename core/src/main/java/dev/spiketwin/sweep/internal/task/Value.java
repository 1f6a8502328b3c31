package dev.spiketwin.sweep.internal.task;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.spiketwin.format.internal.json.Field;
import java.math.BigDecimal;
import java.util.List;

/**
 * One value of a setting.
 *
 * @param content a Long, Double, Boolean, String or list of strings, by the setting's kind
 * @param source where the file gives it, for messages
 */
public record Value(Object content, Field source) {
    public double number() {
        return ((Number) content).doubleValue();
    }

    public List<String> texts() {
        return ((List<?>) content).stream().map(String.class::cast).toList();
    }

    /** One spelling, however the file spelt it and on every JDK. Journals hold it. */
    public String text() {
        if (content instanceof Double number) {
            return new BigDecimal(NumberOutput.toString(number, true))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return content instanceof List<?> ? String.join(", ", texts()) : content.toString();
    }
}
