package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.backend.BackendKind;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.OptionalLong;
import java.util.UUID;

/**
 * A system's structural state, which is stored. Its configuration must not be changed in place.
 *
 * @param chipSeed absent for the backend's default, like the noise seed
 */
public record Definition(
        String id,
        BackendKind backend,
        OptionalLong chipSeed,
        OptionalLong noiseSeed,
        Clock clock,
        long revision,
        JsonNode config) {
    /** What moves model time. */
    public enum Clock {
        STEPPED,
        PACED
    }

    /** The first revision, from a request to create a system. */
    static Definition read(JsonField json) {
        json.only("id", "backend", "chipSeed", "noiseSeed", "clock", "config");
        JsonField config = json.get("config");
        if (!config.node().isObject()) {
            throw config.malformed("an object with the network, ports, encoders and readouts");
        }
        return new Definition(
                        id(json),
                        json.get("backend").choice(BackendKind.class),
                        OptionalLong.empty(),
                        OptionalLong.empty(),
                        Clock.STEPPED,
                        1,
                        config.node())
                .withSettings(json);
    }

    static Definition ofStored(ObjectNode stored) {
        long revision = stored.remove("revision").longValue();
        return read(JsonField.of(stored)).revised(revision);
    }

    ObjectNode toStored() {
        ObjectNode json = Json.object()
                .put("id", id)
                .put("backend", JsonField.spelling(backend))
                .put("clock", JsonField.spelling(clock))
                .put("revision", revision);
        chipSeed.ifPresent(seed -> json.put("chipSeed", seed));
        noiseSeed.ifPresent(seed -> json.put("noiseSeed", seed));
        return json.set("config", config);
    }

    /** The first revision of a twin, from a request to clone. */
    Definition cloned(JsonField json) {
        json.only("id", "chipSeed", "noiseSeed", "clock");
        return new Definition(id(json), backend, chipSeed, noiseSeed, clock, 1, config).withSettings(json);
    }

    /** With the seeds and the clock that a request gives. */
    Definition withSettings(JsonField json) {
        return new Definition(
                id,
                backend,
                json.has("chipSeed") ? OptionalLong.of(json.get("chipSeed").whole()) : chipSeed,
                json.has("noiseSeed") ? OptionalLong.of(json.get("noiseSeed").whole()) : noiseSeed,
                json.has("clock") ? json.get("clock").choice(Clock.class) : clock,
                revision,
                config);
    }

    Definition withConfig(JsonNode newConfig) {
        return new Definition(id, backend, chipSeed, noiseSeed, clock, revision, newConfig);
    }

    Definition revised(long newRevision) {
        return new Definition(id, backend, chipSeed, noiseSeed, clock, newRevision, config);
    }

    boolean loadsLike(Definition other) {
        return chipSeed.equals(other.chipSeed)
                && noiseSeed.equals(other.noiseSeed)
                && config.path("network").equals(other.config.path("network"));
    }

    private static String id(JsonField json) {
        return json.get("id").or(UUID.randomUUID().toString()).id();
    }
}
