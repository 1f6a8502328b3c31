package dev.spiketwin.proxy.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Readout;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Senml;
import java.util.List;

/** W3C Web of Things Thing Descriptions 1.1, by which a client that knows only the server finds its way. */
public final class ThingDescription {
    public static final String MEDIA_TYPE = "application/td+json";

    private static final String CLOUD_EVENT = "application/cloudevents+json";

    private final ObjectNode thing;
    private final String base;

    private ThingDescription(String title, String base, Parts parts) {
        this.base = base;
        thing = Json.object();
        thing.putArray("@context")
                .add("https://www.w3.org/2022/wot/td/v1.1")
                .addObject()
                .put("nsp", "urn:spiketwin:nsp:");
        thing.put("id", base).put("title", title).put("security", "access");
        ObjectNode security = thing.putObject("securityDefinitions").putObject("access");
        if (parts.guard.needsTokens()) {
            security.put("scheme", "bearer")
                    .put("in", "header")
                    .put("name", "Authorization")
                    .put("format", "opaque");
        } else {
            security.put("scheme", "nosec");
        }
    }

    static ObjectNode ofServer(Parts parts, String origin) {
        ThingDescription server = new ThingDescription("Spiketwin", origin + Route.BASE, parts);
        server.thing.put("@type", "nsp:Proxy");
        server.property("systems", "/systems", Json.MEDIA_TYPE);
        server.action("create", "/systems");
        server.link("service-desc", origin + Route.BASE + "/openapi.json", Json.MEDIA_TYPE);
        for (HostedSystem system : parts.systems.all()) {
            server.link("item", server.base + "/systems/" + system.id() + "/description", MEDIA_TYPE);
        }
        return server.thing;
    }

    /** The description of a system, for a client that knows the server as an origin such as http://localhost:8080. */
    public static ObjectNode of(HostedSystem system, Parts parts, String origin) {
        ThingDescription description =
                new ThingDescription(system.id(), origin + Route.BASE + "/systems/" + system.id(), parts);
        description.describe(system);
        description.link("collection", origin + "/.well-known/wot", MEDIA_TYPE);
        description.link("service-desc", origin + Route.BASE + "/openapi.json", Json.MEDIA_TYPE);
        parts.describers.forEach(describer -> describer.accept(system, description.thing));
        return description.thing;
    }

    private void describe(HostedSystem system) {
        ObjectNode summary = system.summary();
        thing.put("@type", "nsp:System")
                .putObject("version")
                .put("instance", summary.path("revision").asText());
        for (String fact : List.of("backend", "chip", "chipSeed", "clock", "limits", "ports", "signals")) {
            thing.set("nsp:" + fact, summary.get(fact));
        }
        property("config", "/config", Json.MEDIA_TYPE)
                .put("readOnly", false)
                .withObject("/forms/0")
                .putArray("op")
                .add("readproperty")
                .add("writeproperty");
        property("state", "/state", Json.MEDIA_TYPE);
        property("measurements", "/measurements", Senml.MEDIA_TYPE).put("type", "array");
        streamed(action("inject", "/spikes"), "invokeaction", Json.MEDIA_TYPE, "spikes");
        ObjectNode feed = action("feed", "/signals");
        form(feed, base + "/signals", "invokeaction", Senml.MEDIA_TYPE);
        streamed(feed, "invokeaction", Json.MEDIA_TYPE, "signals");
        streamed(action("advance", "/advance"), "invokeaction", Json.MEDIA_TYPE, "advance");
        action("reset", "/reset");
        action("validate", "/validations");
        for (String type : Event.TYPES) {
            event(type.substring("nsp.".length()), type);
        }
        for (Readout readout : system.application().readouts()) {
            event("detection." + readout.name(), Event.DETECTION)
                    .put("@type", readout.meaning())
                    .put("nsp:subject", readout.name())
                    .withObject("/data/properties/data")
                    .put("type", "object")
                    .withObject("/properties/value")
                    .put("unit", readout.unit());
        }
    }

    private ObjectNode property(String name, String path, String mediaType) {
        ObjectNode property = thing.withObjectProperty("properties")
                .putObject(name)
                .put("type", "object")
                .put("readOnly", true);
        form(property, base + path, "readproperty", mediaType);
        return property;
    }

    private ObjectNode action(String name, String path) {
        ObjectNode action = thing.withObjectProperty("actions").putObject(name);
        action.putObject("input").put("type", "object");
        form(action, base + path, "invokeaction", Json.MEDIA_TYPE);
        return action;
    }

    private ObjectNode event(String name, String type) {
        ObjectNode event = thing.withObjectProperty("events").putObject(name).put("nsp:type", type);
        event.putObject("data").put("type", "object");
        streamed(event, "subscribeevent", CLOUD_EVENT, "subscribe");
        return event;
    }

    private void streamed(ObjectNode affordance, String operation, String mediaType, String messageOp) {
        form(affordance, base.replaceFirst("^http", "ws") + "/stream", operation, mediaType)
                .put("nsp:op", messageOp);
    }

    private static ObjectNode form(ObjectNode affordance, String href, String operation, String mediaType) {
        return affordance
                .withArrayProperty("forms")
                .addObject()
                .put("href", href)
                .put("op", operation)
                .put("contentType", mediaType);
    }

    private void link(String relation, String href, String mediaType) {
        thing.withArrayProperty("links")
                .addObject()
                .put("rel", relation)
                .put("href", href)
                .put("type", mediaType);
    }
}
