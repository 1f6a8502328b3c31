package dev.spiketwin.proxy.graph;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.system.HostedSystem;

/** An object of the graph: a part of a document that the HTTP routes give too, and the system that it tells of. */
record Node(HostedSystem system, JsonNode json) {
    /** Another object of the same system. */
    Node beside(JsonNode other) {
        return new Node(system, other);
    }

    String name() {
        return json.path("name").asText();
    }
}
