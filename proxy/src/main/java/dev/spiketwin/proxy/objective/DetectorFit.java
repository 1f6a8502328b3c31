package dev.spiketwin.proxy.objective;

import dev.spiketwin.detect.Model;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.objective.internal.EventTask;
import dev.spiketwin.objective.internal.Specimen;
import dev.spiketwin.proxy.backend.BackendKind;
import dev.spiketwin.proxy.system.Models;
import dev.spiketwin.proxy.wire.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.OptionalLong;
import java.util.Set;

/** A trained model on a detector system. A new one joins the uploaded models, and the old one stays among them. */
record DetectorFit(EventTask task, Moment moment, Models models) implements Fit<Model> {
    private static final int NAMING_BYTES = 8;

    DetectorFit {
        moment.requireBackend(BackendKind.DETECTOR, task.name());
    }

    @Override
    public Specimen specimen() {
        return new Specimen(
                model().calibration().orElse(Calibration.standard()),
                moment.facts().chipSeed(),
                DynapseTwin.DEFAULT_CELSIUS,
                Simulation.DEFAULT_STEP_MICROS);
    }

    @Override
    public Model inUse() {
        Model model = model();
        if (!Set.copyOf(model.labels().targets()).equals(Set.copyOf(task.targets()))) {
            throw Problem.unfit("the system's model detects " + model.labels().targets()
                    + ", and the objective asks for " + task.targets());
        }
        return model.withChipSeed(moment.facts().chipSeed());
    }

    @Override
    public OptionalLong apply(Model model, String objective) {
        byte[] file = bytesOf(model);
        String name = "found-" + HexFormat.of().formatHex(Checksums.newDigest().digest(file), 0, NAMING_BYTES);
        models.put(name, file);
        return OptionalLong.of(moment.revise(config ->
                config.withObjectProperty("network").put("model", name).remove("biases")));
    }

    private Model model() {
        return models.named(moment.network().get("model"));
    }

    private static byte[] bytesOf(Model model) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            ModelFile.write(file, model);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }
}
