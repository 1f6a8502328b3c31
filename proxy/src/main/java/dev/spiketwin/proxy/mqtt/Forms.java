package dev.spiketwin.proxy.mqtt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Senml;
import java.util.Map;

/** Adds the topics to a Thing Description, in the vocabulary of the W3C's MQTT binding. */
record Forms(Broker broker, Topics topics) {
    private static final String SECURITY = "broker";

    void addTo(HostedSystem system, ObjectNode thing) {
        String id = system.id();
        thing.withObject("/@context/1").put("mqv", "http://www.w3.org/2019/wot/mqtt#");
        thing.withObject("/securityDefinitions/" + SECURITY).put("scheme", broker.login() == null ? "nosec" : "auto");
        thing.putObject("nsp:mqtt")
                .put("status", topics.status())
                .put("description", topics.description(id))
                .put("errors", topics.errors(id));

        ObjectNode measurements = thing.withObject("/properties/measurements").put("observable", true);
        subscription(measurements, "observeproperty", Senml.MEDIA_TYPE, topics.measurements(id), "0");
        for (JsonNode event : thing.path("events")) {
            String topic = topics.events(id, event.path("nsp:type").asText());
            subscription((ObjectNode) event, "subscribeevent", "application/cloudevents+json", topic, "1");
        }
        Map.of("inject", Topics.Input.SPIKES, "feed", Topics.Input.SIGNALS, "advance", Topics.Input.ADVANCE)
                .forEach((action, input) -> form(
                                thing.withObject("/actions/" + action), "invokeaction", Json.MEDIA_TYPE, "1")
                        .put("mqv:controlPacket", "publish")
                        .put("mqv:topic", topics.input(id, input))
                        .put("nsp:numberedBy", "seq"));
    }

    private void subscription(ObjectNode affordance, String operation, String mediaType, String topic, String qos) {
        form(affordance, operation, mediaType, qos)
                .put("mqv:controlPacket", "subscribe")
                .put("mqv:filter", topic);
    }

    private ObjectNode form(ObjectNode affordance, String operation, String mediaType, String qos) {
        return affordance
                .withArrayProperty("forms")
                .addObject()
                .put("href", broker.address().toString())
                .put("op", operation)
                .put("contentType", mediaType)
                .put("security", SECURITY)
                .put("mqv:qos", qos);
    }
}
