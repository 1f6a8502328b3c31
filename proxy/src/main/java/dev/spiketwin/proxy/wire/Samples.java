package dev.spiketwin.proxy.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Samples of one signal, as a client sent them. A missing one is NaN. */
public final class Samples {
    /** Anything larger could overflow in a filter. */
    private static final double MAX_MAGNITUDE = 1e30;

    private final JsonField signal;
    private final double[] values;
    private final long @Nullable [] timesUs;
    private final JsonField first;

    Samples(JsonField signal, double[] values, long @Nullable [] timesUs, JsonField first) {
        this.signal = signal;
        this.values = values;
        this.timesUs = timesUs;
        this.first = first;
    }

    /** A SenML pack, or the short form {@code {"signal":"ecg","first":0,"samples":[0.1,null,0.2]}}. */
    public static List<Samples> read(JsonField json, double epochSeconds, long nowUs) {
        if (json.node().isArray()) {
            return Senml.samples(json, epochSeconds, nowUs);
        }
        json.only("signal", "first", "samples");
        JsonField list = json.get("samples");
        if (!list.node().isArray()) {
            throw list.malformed("a list of numbers");
        }
        double[] values = new double[list.node().size()];
        for (int i = 0; i < values.length; i++) {
            // Naming every sample would cost more than reading it.
            JsonNode sample = list.node().get(i);
            boolean plain = sample.isNumber() && Math.abs(sample.doubleValue()) <= MAX_MAGNITUDE;
            values[i] = plain ? sample.doubleValue() : value(list.item(i));
        }
        return List.of(new Samples(json.get("signal"), values, null, json.get("first")));
    }

    static double value(JsonField sample) {
        return sample.isPresent() ? sample.number(-MAX_MAGNITUDE, MAX_MAGNITUDE) : Double.NaN;
    }

    /** The signal's name, which may be absent. */
    public JsonField signal() {
        return signal;
    }

    public double[] values() {
        return values;
    }

    /** The model time of each; null if they simply follow one another. */
    public long @Nullable [] timesUs() {
        return timesUs;
    }

    /** The number of the first since the reset, which may be absent. */
    public JsonField first() {
        return first;
    }
}
