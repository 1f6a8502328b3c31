package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.wire.Json;

/**
 * The answer to input. Every event up to the id is on the disk.
 *
 * @param queuedSpikes at all ports, waiting for their time
 */
public record Receipt(long modelTimeUs, long lastEventId, long queuedSpikes, long queuedSamples) {
    public ObjectNode toJson() {
        return Json.object()
                .put("modelTimeUs", modelTimeUs)
                .put("lastEventId", lastEventId)
                .put("queuedSpikes", queuedSpikes)
                .put("queuedSamples", queuedSamples);
    }
}
