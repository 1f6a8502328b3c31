package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.code.Decoder;
import dev.spiketwin.proxy.code.Window;
import dev.spiketwin.proxy.wire.Json;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A read-out at work: its window, its cool-down and its soft state. */
final class Watch {
    static final long NEVER = Long.MAX_VALUE;

    final Readout readout;
    final @Nullable Window window;
    private JsonNode value = NullNode.getInstance();
    private long valueUs;
    private long quietUntilUs;
    private JsonNode activeValue = NullNode.getInstance();
    private long sinceUs;
    private long expiresUs = NEVER;

    /** Begins with the first window that starts at or after a time. */
    Watch(Readout readout, long nowUs) {
        this.readout = readout;
        Readout.Windows windows = readout.windows();
        window = windows == null
                ? null
                : new Window(
                        windows.port().size(), nowUs + Math.floorMod(-nowUs, windows.lengthUs()), windows.lengthUs());
    }

    long windowEndUs() {
        return window == null ? NEVER : window.endUs();
    }

    long expiresUs() {
        return expiresUs;
    }

    /** Decodes the window, goes on to the next, and says whether a detection is to be announced. */
    boolean closeWindow() {
        Window closed = Objects.requireNonNull(window);
        Decoder decoder = Objects.requireNonNull(readout.windows()).decoder();
        boolean announces = observe(closed.endUs(), decoder.value(closed), decoder.matches(closed));
        closed.moveOn();
        return announces;
    }

    /** Takes a value, and says whether a detection is to be announced. */
    boolean observe(long timeUs, JsonNode observed, boolean matches) {
        value = observed;
        valueUs = timeUs;
        if (!matches) {
            return false;
        }
        if (readout.lifetimeUs() > 0) {
            sinceUs = expiresUs == NEVER ? timeUs : sinceUs;
            expiresUs = timeUs + readout.lifetimeUs();
            activeValue = observed;
        }
        if (timeUs < quietUntilUs) {
            return false;
        }
        quietUntilUs = timeUs + readout.cooldownUs();
        return true;
    }

    /** The data of an event about the last value. */
    ObjectNode detection(long revision) {
        return data(valueUs, revision).set("value", value);
    }

    /** Drops the soft state, and returns the data of the event that says so. */
    ObjectNode expire(long timeUs, long revision, String cause) {
        ObjectNode data = data(timeUs, revision).put("sinceUs", sinceUs).put("cause", cause);
        expiresUs = NEVER;
        return data;
    }

    private ObjectNode data(long timeUs, long revision) {
        return Json.object()
                .put("modelTimeUs", timeUs)
                .put("revision", revision)
                .put("meaning", readout.meaning())
                .put("unit", readout.unit());
    }

    JsonNode value() {
        return value;
    }

    long valueUs() {
        return valueUs;
    }

    /** The last value, and the soft state or null. */
    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("code", readout.code())
                .put("meaning", readout.meaning())
                .put("unit", readout.unit())
                .put("valueUs", valueUs)
                .set("value", value);
        if (expiresUs == NEVER) {
            return json.putNull("softState");
        }
        json.putObject("softState")
                .put("sinceUs", sinceUs)
                .put("refreshedUs", expiresUs - readout.lifetimeUs())
                .put("expiresUs", expiresUs)
                .set("value", activeValue);
        return json;
    }
}
