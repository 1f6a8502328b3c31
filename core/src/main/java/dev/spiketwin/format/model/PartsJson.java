package dev.spiketwin.format.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.ModelParts;
import dev.spiketwin.detect.internal.Readouts;
import dev.spiketwin.detect.internal.ReservoirDesign;
import dev.spiketwin.detect.internal.Tap;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.SharedJson;
import dev.spiketwin.learn.EchoStateNetwork;
import java.util.Arrays;
import java.util.List;

/** The stages of a detector, as JSON. Keys are spelt out here so that renaming a Java name cannot change the format. */
final class PartsJson {
    private PartsJson() {}

    static void write(ModelParts parts, ObjectNode json) {
        Encoding encoding = parts.encoding();
        json.putObject("encoder")
                .put("low_hz", encoding.lowHz())
                .put("high_hz", encoding.highHz())
                .put("scale_window_s", encoding.scaleWindowSeconds())
                .put("expected_height", encoding.expectedHeight())
                .put("threshold", encoding.threshold());
        writeReservoir(parts.reservoir(), json.putObject("reservoir"));
        writeLayout(parts.layout(), json.putObject("layout"));
        writeReadouts(parts.readouts(), json.putObject("readouts"));
    }

    static ModelParts read(Field json) {
        Field encoder = json.get("encoder");
        return new ModelParts(
                new Encoding(
                        encoder.get("low_hz").number(),
                        encoder.get("high_hz").number(),
                        encoder.get("scale_window_s").number(),
                        encoder.get("expected_height").number(),
                        encoder.get("threshold").number()),
                reservoir(json.get("reservoir")),
                layout(json.get("layout")),
                readouts(json.get("readouts")));
    }

    private static void writeReservoir(ReservoirDesign design, ObjectNode json) {
        if (design instanceof ReservoirDesign.Chip chip) {
            ChipJson.write(chip, json.putObject("dynapse"));
        } else if (design instanceof ReservoirDesign.Echo echo) {
            ObjectNode network = json.putObject("echo_state");
            writeMatrix(echo.network().recurrentWeights(), network.putArray("recurrent_weights"));
            writeMatrix(echo.network().inputWeights(), network.putArray("input_weights"));
            Arrays.stream(echo.network().biases()).forEach(network.putArray("biases")::add);
            Arrays.stream(echo.network().leakRates()).forEach(network.putArray("leak_rates")::add);
        } else {
            json.putObject("none");
        }
    }

    private static ReservoirDesign reservoir(Field json) {
        if (json.has("dynapse")) {
            return ChipJson.read(json.get("dynapse"));
        }
        if (json.has("echo_state")) {
            Field network = json.get("echo_state");
            return new ReservoirDesign.Echo(new EchoStateNetwork(
                    network.get("recurrent_weights").matrix(),
                    network.get("input_weights").matrix(),
                    network.get("biases").numbers(),
                    network.get("leak_rates").numbers()));
        }
        if (json.has("none")) {
            return new ReservoirDesign.None();
        }
        throw json.wrong("an object with the key dynapse, echo_state or none");
    }

    private static void writeLayout(Layout layout, ObjectNode json) {
        writeTaps(layout.finderTaps(), json.putArray("finder_taps"));
        writeTaps(layout.eventTaps(), json.putArray("event_taps"));
        json.put("min_gap_frames", layout.minGapFrames())
                .put("min_peak_height", layout.minPeakHeight())
                .put("mean_events", layout.meanEvents())
                .put("spread_events", layout.spreadEvents())
                .put("mean_share", layout.meanShare())
                .put("spread_share", layout.spreadShare())
                .put("distance_gain", layout.distanceGain());
    }

    private static Layout layout(Field json) {
        return new Layout(
                json.get("finder_taps").list(PartsJson::tap),
                json.get("event_taps").list(PartsJson::tap),
                json.get("min_gap_frames").intValue(),
                json.get("min_peak_height").number(),
                json.get("mean_events").number(),
                json.get("spread_events").number(),
                json.get("mean_share").number(),
                json.get("spread_share").number(),
                json.get("distance_gain").number());
    }

    private static void writeTaps(List<Tap> taps, ArrayNode json) {
        taps.forEach(tap -> json.addObject()
                .put("tau_s", tap.tauSeconds())
                .put("offset_frames", tap.offsetFrames())
                .put("gain", tap.gain()));
    }

    private static Tap tap(Field json) {
        return new Tap(
                json.get("tau_s").number(),
                json.get("offset_frames").intValue(),
                json.get("gain").number());
    }

    private static void writeReadouts(Readouts readouts, ObjectNode json) {
        json.put("event_cut", readouts.eventCut()).put("target_cut", readouts.targetCut());
        SharedJson.write(readouts.finder(), json.putObject("finder"));
        SharedJson.write(readouts.gate(), json.putObject("gate"));
        SharedJson.write(readouts.classifier(), json.putObject("classifier"));
        readouts.usualTraces().forEach(json.putArray("usual_traces")::add);
    }

    private static Readouts readouts(Field json) {
        return new Readouts(
                SharedJson.readout(json.get("finder")),
                SharedJson.readout(json.get("gate")),
                SharedJson.readout(json.get("classifier")),
                json.get("usual_traces").list(Field::number),
                json.get("event_cut").number(),
                json.get("target_cut").number());
    }

    private static void writeMatrix(double[][] rows, ArrayNode json) {
        for (double[] row : rows) {
            Arrays.stream(row).forEach(json.addArray()::add);
        }
    }
}
