package dev.spiketwin.proxy.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.system.Models;
import dev.spiketwin.proxy.wire.Json;
import java.util.Arrays;

/** A system that needs no outside data, with input to play into it. What the page says of it is in examples.json. */
interface Example {
    /** The backend and configuration of a request to create it. Stores any model that those name. */
    ObjectNode definition(Models models);

    /** One of its inputs, by the name that examples.json gives it, as a stretch that can be played in a loop. */
    ObjectNode input(String name);

    /** Rounded, since further digits would only make the answer longer. */
    static ObjectNode loopOfSamples(double rateHz, double[] samples) {
        ObjectNode loop = Json.object().put("durationUs", Math.round(1e6 * samples.length / rateHz));
        ArrayNode rounded = loop.putArray("samples");
        Arrays.stream(samples).forEach(sample -> rounded.add(Math.rint(1000 * sample) / 1000));
        return loop;
    }
}
