package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.detect.Model;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.proxy.backend.BackendKind;
import dev.spiketwin.proxy.store.Catalogue;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The uploaded models. One never changes under its name, and all systems that use it share one copy. Thread-safe. */
public final class Models {
    private final Catalogue catalogue;
    private final Map<String, Model> loaded = new ConcurrentHashMap<>();

    Models(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    public List<String> names() {
        return catalogue.modelNames();
    }

    public byte[] file(String name) {
        return catalogue.modelFile(name);
    }

    /** Stores a model file, and says whether it is new. Another model under a name that is taken is refused. */
    public synchronized boolean put(String name, byte[] file) {
        new JsonField(TextNode.valueOf(name), "name").id();
        Model model = parse(name, file);
        if (names().contains(name)) {
            if (!Json.parse(file).equals(Json.parse(file(name)))) {
                throw Problem.conflict("another model is named '" + name + "'; delete it, or choose another name");
            }
            return false;
        }
        if (names().size() >= Limits.MODELS) {
            throw Problem.busy("there are " + Limits.MODELS + " models already; delete one first");
        }
        catalogue.saveModel(name, file);
        loaded.put(name, model);
        return true;
    }

    public ObjectNode summary(String name) {
        Model model = get(name);
        return Json.object()
                .put("name", name)
                .put("reservoir", JsonField.spelling(model.reservoirKind()))
                .put("neurons", model.neurons().size())
                .put("portable", model.isPortable())
                .put("delayUs", Math.round(1e6 * model.delaySeconds()))
                .put("targetCut", model.targetCut())
                .set("targets", Json.of(model.labels().targets()));
    }

    /** Stores a definition while its model cannot be deleted, so that no stored system lacks its own. */
    synchronized void whileKeeping(Definition definition, Runnable storing) {
        if (definition.backend() == BackendKind.DETECTOR) {
            named(JsonField.of(definition.config()).get("network").get("model"));
        }
        storing.run();
    }

    /** Refuses a model that a system uses. */
    public synchronized void delete(String name) {
        for (ObjectNode system : catalogue.systems()) {
            if (system.at("/config/network/model").asText().equals(name)) {
                throw Problem.conflict("the system '" + system.path("id").asText() + "' uses this model");
            }
        }
        if (!names().contains(name)) {
            throw Problem.unknown("model", name);
        }
        catalogue.deleteModel(name);
        loaded.remove(name);
    }

    /** The uploaded model that a field names. */
    public Model named(JsonField name) {
        if (!loaded.containsKey(name.text()) && !names().contains(name.text())) {
            throw name.unfit("the name of a model that has been uploaded");
        }
        return get(name.text());
    }

    public synchronized Model get(String name) {
        return loaded.computeIfAbsent(name, unused -> parse(name, file(name)));
    }

    private static Model parse(String name, byte[] file) {
        try {
            return ModelFile.read(new ByteArrayInputStream(file), name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
