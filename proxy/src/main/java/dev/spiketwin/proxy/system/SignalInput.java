package dev.spiketwin.proxy.system;

import dev.spiketwin.proxy.backend.SampleGrid;
import dev.spiketwin.proxy.code.Encoder;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sampled signal that a system takes: through an encoder into a port, or, for a detector, as it is.
 *
 * @param grid null if every sample brings its own time
 * @param unit empty if none was declared
 */
public record SignalInput(
        String name,
        @Nullable SampleGrid grid,
        String unit,
        @Nullable Encoding encoding) {
    /** The name of a detector's one signal. */
    static final String DIRECT = "signal";

    /** An encoder and the port that it feeds. */
    public record Encoding(Encoder encoder, Port port) {}

    static SignalInput read(String name, JsonField json, Map<String, Port> inputPorts) {
        Port port = json.get("port").choice(inputPorts);
        SampleGrid grid = json.has("rateHz") ? SampleGrid.read(json.get("rateHz")) : null;
        return new SignalInput(
                name,
                grid,
                Readout.label(json.get("unit").or("")),
                new Encoding(Encoder.read(json, port.size()), port));
    }
}
