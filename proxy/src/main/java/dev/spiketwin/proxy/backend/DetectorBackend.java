package dev.spiketwin.proxy.backend;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.Detector;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.SignalLoss;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.EventCounts;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A trained model at work on one stream. Its groups are "encoder" (UP and DOWN) and "reservoir". */
final class DetectorBackend implements Backend {
    /** Neurons go by their index on the board, and the encoder's two outputs follow. */
    private static final int FIRST_ENCODER_ADDRESS = NeuronAddress.NEURONS;

    private static final String DEFAULTS = """
            {"ports": {"encoder": {"direction": "out", "sources": ["encoder"]}},
             "readouts": [{"name": "target", "code": "target"}],
             "snapshot": {"beforeUs": 2000000, "afterUs": 2000000},
             "historyUs": 10000000}""";

    private final SampleGrid grid;
    private final Detector detector;
    private final Groups groups = new Groups();
    private final Facts facts;
    private final long startUs;
    private long nextSample;
    private @Nullable Output output;

    DetectorBackend(JsonField network, BackendKind.Setting setting) {
        network.only("model", "rateHz", "biases");
        Model trained = setting.models().apply(network.get("model"));
        Model model = setting.chipSeed().isPresent() ? trained.withChipSeed(setting.chip()) : trained;
        model = setting.noiseSeed().isPresent() ? model.withNoiseSeed(setting.noise()) : model;
        model = withBiases(model, network.get("biases"));
        grid = SampleGrid.read(network.get("rateHz"));
        nextSample = grid.firstFrom(setting.startUs());
        startUs = grid.timeUs(nextSample);
        detector = model.detector(grid.rateHz(), new Listener());
        groups.add(
                "encoder",
                new int[] {FIRST_ENCODER_ADDRESS + ThresholdEncoder.UP, FIRST_ENCODER_ADDRESS + ThresholdEncoder.DOWN});
        groups.add(
                "reservoir",
                model.neurons().stream().mapToInt(NeuronAddress::index).toArray());
        facts = new Facts(
                model.chipSeed().isPresent() ? "DYNAP-SE" : "none",
                model.chipSeed().orElse(setting.chip()),
                model.noiseSeed().orElse(setting.noise()),
                1,
                Layout.FRAME_MICROS + grid.timeUs(1) + 1,
                Map.of("neurons", model.neurons().size()),
                departures(model, trained));
    }

    private static Model withBiases(Model model, JsonField biases) {
        if (!biases.isPresent()) {
            return model;
        }
        DynapseConfig board = model.chipConfig().orElseThrow(() -> biases.refuse("this model does not run on a chip"));
        return model.internalWithBiases(DynapseNetwork.readBiases(biases, board.biases()));
    }

    private static List<String> departures(Model model, Model trained) {
        List<String> notes = new ArrayList<>();
        if (!model.chipSeed().equals(trained.chipSeed()) && !model.isPortable()) {
            notes.add("the model was trained for another specimen, and not with --portable");
        }
        if (!model.chipConfig().equals(trained.chipConfig())) {
            notes.add("the model was trained with other biases");
        }
        return notes;
    }

    @Override
    public Facts describe() {
        return facts;
    }

    @Override
    public ObjectNode defaults() {
        return Json.own(DEFAULTS);
    }

    @Override
    public int[] inputs(JsonField target) {
        throw target.refuse("a detector takes samples, not spikes");
    }

    @Override
    public int[] outputs(JsonField source) {
        return groups.select(source);
    }

    @Override
    public Optional<SampleGrid> signal() {
        return Optional.of(grid);
    }

    @Override
    public void inject(long timeUs, int channel) {
        throw new IllegalStateException("a detector has no channels");
    }

    @Override
    public void sample(long timeUs, double value, Output out) {
        advanceTo(timeUs, out);
        take(value);
    }

    /** The samples that should have come by then are missing. */
    @Override
    public void advanceTo(long timeUs, Output out) {
        output = out;
        while (grid.timeUs(nextSample) < timeUs) {
            take(Double.NaN);
        }
    }

    private void take(double value) {
        detector.accept(value);
        nextSample++;
    }

    @Override
    public Usage usage() {
        EventCounts counts = detector.summary().eventCounts().orElse(EventCounts.NONE);
        return new Usage(counts.spikes(), 1e-12 * (double) counts.energyPicojoules());
    }

    private final class Listener implements DetectorListener {
        @Override
        public void detection(Detection found) {
            out().found(new Finding(
                    modelUs(found.timeSeconds()),
                    grid.timeUs(nextSample),
                    found.label(),
                    found.isTarget(),
                    found.score()));
        }

        @Override
        public void signalLoss(SignalLoss loss) {
            out().signalLost(
                            modelUs(loss.span().fromSeconds()),
                            modelUs(loss.span().toSeconds()),
                            grid.timeUs(nextSample),
                            JsonField.spelling(loss.cause()));
        }

        @Override
        public void inputSpike(long timeMicros, int direction) {
            out().accept(startUs + timeMicros, FIRST_ENCODER_ADDRESS + direction);
        }

        @Override
        public void chipSpike(long timeMicros, int neuron) {
            out().accept(startUs + timeMicros, neuron);
        }

        private long modelUs(double seconds) {
            return startUs + Math.round(1e6 * seconds);
        }

        private Output out() {
            return Objects.requireNonNull(output);
        }
    }
}
