package dev.spiketwin.proxy.mqtt;

import dev.spiketwin.proxy.http.Metrics;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;

/** What has passed between this server and the broker since the start. Thread-safe. */
final class Tally {
    final LongAdder connections = new LongAdder();
    final LongAdder eventsSent = new LongAdder();
    final LongAdder eventsLost = new LongAdder();
    final LongAdder inputTaken = new LongAdder();
    final LongAdder inputRepeated = new LongAdder();
    final LongAdder inputRefused = new LongAdder();

    void addTo(Metrics metrics) {
        metrics.add("mqtt_connections_total", "Connections made to the broker.", connections::sum);
        metrics.add("mqtt_events_sent_total", "Events published, repeats included.", eventsSent::sum);
        metrics.add("mqtt_events_lost_total", "Events that left the log before the broker had them.", eventsLost::sum);
        metrics.add(
                "mqtt_input_total",
                "Input messages by outcome.",
                "outcome",
                () -> new TreeMap<>(Map.of("taken", inputTaken, "repeated", inputRepeated, "refused", inputRefused)));
    }
}
