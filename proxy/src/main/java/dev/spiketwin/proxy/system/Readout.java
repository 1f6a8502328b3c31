package dev.spiketwin.proxy.system;

import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.code.Decoder;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What some activity means, and when to say so.
 *
 * @param windows null for the codes "target" and "event", which pass on what a detector finds
 * @param lifetimeUs how long its soft state outlives the last refresh; 0 if it has none
 */
public record Readout(
        String name,
        String code,
        @Nullable Windows windows,
        long cooldownUs,
        long lifetimeUs,
        String meaning,
        String unit) {
    private static final long MIN_WINDOW_US = 1000;
    private static final long MAX_US = 86_400_000_000L;
    private static final int MAX_LABEL_CHARS = 500;
    private static final List<String> KEYS =
            List.of("name", "code", "cooldownUs", "refreshUs", "missed", "meaning", "unit");

    /** A port's spikes, decoded at the end of each window. */
    public record Windows(Port port, long lengthUs, Decoder decoder) {}

    static Readout read(JsonField json, Map<String, Port> ports, Backend backend) {
        String name = json.get("name").id();
        String code = json.get("code").text();
        boolean ofFindings = backend.signal().isPresent() && (code.equals("target") || code.equals("event"));
        Windows windows =
                ofFindings ? null : windows(json, ports, backend.describe().stepUs());
        List<String> keys = new ArrayList<>(KEYS);
        if (windows != null) {
            keys.addAll(List.of("port", "windowUs"));
            keys.addAll(Decoder.keys(code));
        }
        json.only(keys.toArray(String[]::new));
        long lifetimeUs = json.has("refreshUs") || json.has("missed")
                ? json.get("refreshUs").whole(1, MAX_US)
                        * json.get("missed").or(3).integer(1, 1000)
                : 0;
        return new Readout(
                name,
                code,
                windows,
                json.get("cooldownUs").or(0).whole(0, MAX_US),
                lifetimeUs,
                meaning(json.get("meaning").or("urn:spiketwin:readout:" + name)),
                label(json.get("unit")
                        .or(windows == null ? "score" : windows.decoder().unit())));
    }

    private static Windows windows(JsonField json, Map<String, Port> ports, int stepUs) {
        Port port = json.get("port").choice(ports);
        long lengthUs = json.get("windowUs").whole(MIN_WINDOW_US, MAX_US);
        if (lengthUs % stepUs != 0) {
            throw json.get("windowUs").unfit("a multiple of the step, " + stepUs);
        }
        return new Windows(port, lengthUs, Decoder.read(json, port.size(), lengthUs));
    }

    private static String meaning(JsonField json) {
        if (!label(json).matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>\"{}|\\\\^`\\p{Cntrl}]+")) {
            throw json.unfit("an absolute URI, such as urn:example:bearing-fault");
        }
        return json.text();
    }

    static String label(JsonField json) {
        if (json.text().length() > MAX_LABEL_CHARS) {
            throw json.unfit("at most " + MAX_LABEL_CHARS + " characters");
        }
        return json.text();
    }

    boolean hears(Backend.Finding finding) {
        return windows == null && (finding.isTarget() || code.equals("event"));
    }
}
