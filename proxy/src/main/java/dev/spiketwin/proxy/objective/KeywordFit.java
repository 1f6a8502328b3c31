package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.keyword.KeywordModel;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.format.keyword.KeywordModelFile;
import dev.spiketwin.objective.internal.KeywordTask;
import dev.spiketwin.objective.internal.Specimen;
import dev.spiketwin.proxy.wire.Problem;
import java.util.Optional;
import java.util.OptionalLong;

/** No backend runs a keyword network. So a system lends it only its chip seed, and the model is for downloading. */
record KeywordFit(KeywordTask task, Moment moment) implements Fit<KeywordModel> {
    @Override
    public Specimen specimen() {
        return new Specimen(
                Calibration.standard(),
                moment.facts().chipSeed(),
                DynapseTwin.DEFAULT_CELSIUS,
                Simulation.DEFAULT_STEP_MICROS);
    }

    @Override
    public KeywordModel inUse() {
        throw Problem.unfit("a keyword model does not run on a system, so there is nothing in use to validate");
    }

    @Override
    public OptionalLong apply(KeywordModel model, String objective) {
        return OptionalLong.empty();
    }

    @Override
    public Optional<ObjectNode> file(KeywordModel model) {
        return Optional.of(KeywordModelFile.internalJson(model));
    }
}
