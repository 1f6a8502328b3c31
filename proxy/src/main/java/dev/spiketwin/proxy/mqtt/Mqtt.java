package dev.spiketwin.proxy.mqtt;

import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.access.Access;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Joins the server to a broker. The server starts and works whether or not the broker is there. */
public final class Mqtt implements Feature {
    private final Broker broker;

    private volatile @Nullable Bridge bridge;

    public Mqtt(Broker broker) {
        this.broker = broker;
    }

    @Override
    public void install(Parts parts) {
        Cursors cursors = new Cursors(parts.store, parts.systems);
        Topics topics = new Topics(broker.prefix(), Objects.requireNonNullElse(broker.instance(), cursors.instance()));
        Tally tally = new Tally();
        parts.describers.add(new Forms(broker, topics)::addTo);
        parts.healthChecks.add(() -> isConnected() ? List.of() : List.of("the MQTT broker is not connected"));
        parts.metrics.add("mqtt_connected", "1 while the broker is connected.", () -> isConnected() ? 1 : 0);
        parts.metrics.add(
                "mqtt_events_waiting",
                "Events that the broker has not confirmed.",
                () -> parts.systems.all().stream()
                        .mapToLong(system -> Math.max(0, system.journal().lastId() - cursors.of(system)))
                        .sum());
        tally.addTo(parts.metrics);
        parts.onStop.add(() -> Optional.ofNullable(bridge).ifPresent(Bridge::close));
        parts.onStart.add(address -> {
            Bridge started =
                    new Bridge(parts, broker, topics, cursors, tally, origin(address, parts.settings.access()));
            bridge = started;
            parts.onStop.add(started::pauseInput);
            started.start();
        });
    }

    private boolean isConnected() {
        Bridge running = bridge;
        return running != null && running.isConnected();
    }

    /** No request says how those who read the broker know the server, so the operator's first name for it is taken. */
    private static String origin(URI address, Access access) {
        return access.hosts().isEmpty()
                ? address.toString()
                : "http://" + access.hosts().get(0) + ":" + address.getPort();
    }
}
