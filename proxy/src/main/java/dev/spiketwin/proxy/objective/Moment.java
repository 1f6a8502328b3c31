package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.backend.BackendKind;
import dev.spiketwin.proxy.system.Application;
import dev.spiketwin.proxy.system.Definition;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A system at one revision. */
record Moment(HostedSystem system, Definition definition, Application application, Backend.Facts facts) {
    static Moment of(HostedSystem system) {
        Moment moment;
        do {
            moment = new Moment(system, system.definition(), system.application(), system.facts());
        } while (moment.definition.revision() != system.definition().revision());
        return moment;
    }

    JsonField network() {
        return JsonField.of(definition.config()).get("network");
    }

    void requireBackend(BackendKind needed, String task) {
        if (definition.backend() != needed) {
            throw Problem.unfit("the task " + task + " needs a system whose backend is " + JsonField.spelling(needed)
                            + ", and this one's is " + JsonField.spelling(definition.backend()))
                    .at("task");
        }
    }

    /**
     * Edits the present configuration into a new revision, and returns that. Read-outs and encoders may have changed since
     * this moment, but not the specimen or the network, whose change would be lost.
     */
    long revise(Consumer<ObjectNode> edit) {
        return system.configure(OptionalLong.empty(), present -> {
                    if (!isSameNetwork(present) || system.facts().chipSeed() != facts.chipSeed()) {
                        throw Problem.conflict("the network or the chip seed was changed during the search, so nothing"
                                + " is applied; declare the objective again");
                    }
                    ObjectNode config = present.deepCopy();
                    edit.accept(config);
                    return config;
                })
                .revision();
    }

    private boolean isSameNetwork(JsonNode config) {
        return config.path("network").equals(definition.config().path("network"));
    }
}
