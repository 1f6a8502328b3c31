package dev.spiketwin.proxy.wire;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.spiketwin.spike.Spikes;

/**
 * Spikes for a port, as {@code {"port":"in","events":[[0,3],[2000,3]]}}.
 *
 * @param relative whether the times count from the system's present instead of its reset
 */
public record SpikeBatch(JsonField port, Spikes spikes, boolean relative) {
    public static SpikeBatch read(JsonField json) {
        json.only("port", "events", "relative");
        Spikes.Builder spikes = Spikes.builder();
        long lastUs = 0;
        for (JsonField event : json.get("events").list(Limits.BATCH_SPIKES)) {
            if (!event.node().isArray() || event.node().size() != 2) {
                throw event.malformed("a time in microseconds and an address");
            }
            long timeUs = event.item(0).whole(0, Limits.MODEL_TIME_US);
            if (timeUs < lastUs) {
                throw event.malformed("spikes in order of time, and the one before is at " + lastUs);
            }
            spikes.accept(timeUs, event.item(1).integer(0, Integer.MAX_VALUE));
            lastUs = timeUs;
        }
        return new SpikeBatch(
                json.get("port"), spikes.build(), json.get("relative").or(false).flag());
    }

    /** The list of {@code [time, address]}. */
    public static ArrayNode events(Spikes spikes) {
        ArrayNode events = Json.array();
        spikes.forEach((timeUs, address) -> events.addArray().add(timeUs).add(address));
        return events;
    }
}
