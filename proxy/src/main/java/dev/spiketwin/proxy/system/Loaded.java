package dev.spiketwin.proxy.system;

import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.backend.BackendKind;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;

/** A definition with its network loaded and its application checked. */
record Loaded(Definition definition, Backend backend, Application application) {
    Loaded {
        if (definition.clock() == Definition.Clock.PACED && backend.signal().isPresent()) {
            throw Problem.unfit("a detector's samples are its clock, so it cannot be paced")
                    .at("clock");
        }
    }

    /** Loads from rest. A refusal names its field under the path that the configuration has in the request. */
    static Loaded of(Definition definition, String configPath, long nowUs, Models models) {
        JsonField config = new JsonField(definition.config(), configPath);
        BackendKind.Setting setting =
                new BackendKind.Setting(definition.chipSeed(), definition.noiseSeed(), nowUs, models::named);
        Backend backend = definition.backend().load(config.get("network"), setting);
        return new Loaded(definition, backend, Application.read(config, backend));
    }

    /** Keeps the running backend unless the network or a seed differs. */
    Loaded revisedTo(Definition revised, long nowUs, Models models) {
        return revised.loadsLike(definition)
                ? new Loaded(revised, backend, Application.read(JsonField.of(revised.config()), backend))
                : of(revised, "", nowUs, models);
    }
}
