package dev.spiketwin.proxy.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.wire.Json;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * An entry of a system's log.
 *
 * @param json the CloudEvent, which is sent as it is on every transport
 */
public record Event(long id, String type, String json) {
    public static final String DETECTION = "nsp.detection";
    public static final String EXPIRED = "nsp.expired";
    public static final String CONFIGURED = "nsp.configured";
    public static final String VALIDATED = "nsp.validated";
    public static final String OVERFLOW = "nsp.overflow";
    public static final String SIGNAL_LOST = "nsp.signal-lost";
    public static final List<String> TYPES = List.of(DETECTION, EXPIRED, CONFIGURED, VALIDATED, OVERFLOW, SIGNAL_LOST);

    /** A CloudEvent 1.0 in structured JSON, made now. */
    static Event of(String system, long id, String type, String subject, ObjectNode data) {
        return new Event(
                id,
                type,
                Json.text(Json.object()
                        .put("specversion", "1.0")
                        .put("id", Long.toString(id))
                        .put("source", "/systems/" + system)
                        .put("type", type)
                        .put("subject", subject)
                        .put(
                                "time",
                                Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                        .put("datacontenttype", Json.MEDIA_TYPE)
                        .set("data", data)));
    }

    public ObjectNode toJson() {
        return Json.own(json);
    }
}
