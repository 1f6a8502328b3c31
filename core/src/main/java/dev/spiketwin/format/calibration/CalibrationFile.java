package dev.spiketwin.format.calibration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.JsonFormat;
import dev.spiketwin.format.internal.json.SharedJson;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A calibration with the story of its fit. A file of any release opens in every later one. */
public final class CalibrationFile {
    private static final JsonFormat FORMAT = new JsonFormat("calibration", 1, "calibrate");

    private final Calibration calibration;
    private final int rounds;
    private final Map<String, String> origin;

    private CalibrationFile(Calibration calibration, int rounds, Map<String, String> origin) {
        this.calibration = calibration;
        this.rounds = rounds;
        this.origin = Collections.unmodifiableMap(new LinkedHashMap<>(origin));
    }

    /** A calibration that was set by hand. */
    public static CalibrationFile of(Calibration calibration) {
        return new CalibrationFile(calibration, 0, Map.of());
    }

    /** A calibration after some rounds of a fit, whose settings and input checksums are its origin. */
    public static CalibrationFile of(Calibration calibration, int rounds, Map<String, String> origin) {
        return new CalibrationFile(calibration, rounds, origin);
    }

    public static CalibrationFile read(Path file) {
        return FORMAT.read(
                file,
                json -> new CalibrationFile(
                        SharedJson.calibration(json),
                        json.has("rounds") ? json.get("rounds").intValue() : 0,
                        json.has("origin") ? json.get("origin").map(Field::text) : Map.of()));
    }

    public void write(Path file) {
        ObjectNode json = FORMAT.newDocument().put("version", Spiketwin.version());
        SharedJson.write(calibration, json);
        json.put("rounds", rounds);
        origin.forEach(json.putObject("origin")::put);
        FORMAT.write(json, file);
    }

    public Calibration calibration() {
        return calibration;
    }

    public int rounds() {
        return rounds;
    }

    public Map<String, String> origin() {
        return origin;
    }
}
