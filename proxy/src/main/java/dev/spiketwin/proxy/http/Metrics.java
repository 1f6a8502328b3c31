package dev.spiketwin.proxy.http;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** Figures for Prometheus, in its text format. Thread-safe. */
public final class Metrics {
    public static final String MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private record Family(String name, String help, String label, Supplier<Map<String, ? extends Number>> values) {}

    private final List<Family> families = new CopyOnWriteArrayList<>();

    /** A counter if the name ends in "_total", and otherwise a gauge. The name gets the prefix "spiketwin_". */
    public void add(String name, String help, Supplier<Number> value) {
        add(name, help, "", () -> Map.of("", value.get()));
    }

    /** One figure for each value of a label. Those values are ids or numbers, and so need no escaping. */
    public void add(String name, String help, String label, Supplier<Map<String, ? extends Number>> values) {
        families.add(new Family("spiketwin_" + name, help, label, values));
    }

    public String text() {
        StringBuilder text = new StringBuilder();
        for (Family family : families) {
            text.append("# HELP ")
                    .append(family.name())
                    .append(' ')
                    .append(family.help())
                    .append('\n');
            text.append("# TYPE ")
                    .append(family.name())
                    .append(family.name().endsWith("_total") ? " counter\n" : " gauge\n");
            family.values()
                    .get()
                    .forEach((key, value) -> text.append(family.name())
                            .append(key.isEmpty() ? "" : "{" + family.label() + "=\"" + key + "\"}")
                            .append(' ')
                            .append(value)
                            .append('\n'));
        }
        return text.toString();
    }
}
