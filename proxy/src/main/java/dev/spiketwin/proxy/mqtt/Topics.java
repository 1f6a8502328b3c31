package dev.spiketwin.proxy.mqtt;

import dev.spiketwin.proxy.wire.JsonField;
import java.util.Optional;

/** The topic tree. Only checked ids and our own words go into it. */
record Topics(String prefix, String instance) {
    /** What a topic under "in" takes. */
    enum Input {
        SPIKES,
        SIGNALS,
        ADVANCE
    }

    /** The two levels that vary in a topic that {@link #allInput} matches, as a stranger wrote them. */
    record Destination(String system, String input) {}

    String status() {
        return own() + "status";
    }

    String description(String system) {
        return of(system) + "description";
    }

    String measurements(String system) {
        return of(system) + "measurements";
    }

    /** The last level is the type without its "nsp.". */
    String events(String system, String type) {
        return of(system) + "events/" + type.substring(type.indexOf('.') + 1);
    }

    /** The server's own, if no system could have that name. */
    String errors(String system) {
        return (system.matches("[a-z0-9-]{1,64}") ? of(system) : own()) + "errors";
    }

    String input(String system, Input input) {
        return of(system) + "in/" + JsonField.spelling(input);
    }

    String allInput() {
        return of("+") + "in/+";
    }

    /** Empty for any other topic, which a session may still have from a run with another prefix. */
    Optional<Destination> destination(String topic) {
        String[] levels = topic.startsWith(prefix + "/")
                ? topic.substring(prefix.length() + 1).split("/", -1)
                : new String[0];
        return levels.length == 3 ? Optional.of(new Destination(levels[0], levels[2])) : Optional.empty();
    }

    private String of(String system) {
        return prefix + "/" + system + "/";
    }

    private String own() {
        return of("_proxy") + instance + "/";
    }
}
