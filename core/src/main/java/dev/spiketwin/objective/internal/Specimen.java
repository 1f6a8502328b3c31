package dev.spiketwin.objective.internal;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.format.internal.Names;
import dev.spiketwin.format.internal.json.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The one chip for which a solution is sought. */
public record Specimen(Calibration calibration, long seed, double celsius, int stepMicros) {
    /** @param keys those of the section that the task can honour */
    static Specimen read(Field section, List<String> keys, Origin origin) {
        Field chip = section.withKeys(keys);
        Calibration calibration = chip.optional("calibration")
                .map(name -> calibration(name, origin))
                .orElse(Calibration.standard());
        return new Specimen(
                chip.optional("noise").map(Field::flag).orElse(true) ? calibration : calibration.withoutNoise(),
                chip.optional("seed").map(Field::longValue).orElse(1L),
                chip.optional("temperatureC").map(each -> each.number(-40, 125)).orElse(DynapseTwin.DEFAULT_CELSIUS),
                Simulation.DEFAULT_STEP_MICROS);
    }

    public Specimen withSeed(long newSeed) {
        return new Specimen(calibration, newSeed, celsius, stepMicros);
    }

    DynapseTwin.Builder twin() {
        return DynapseTwin.builder()
                .calibration(calibration)
                .chipSeed(seed)
                .temperatureCelsius(celsius)
                .stepMicros(stepMicros);
    }

    boolean isNoisy() {
        return calibration.get(CircuitConstant.LEAK_NOISE) > 0;
    }

    private static Calibration calibration(Field field, Origin origin) {
        List<String> names =
                Calibration.builtIn().stream().map(Calibration::name).toList();
        Optional<String> builtIn = Names.match(field.text(), names);
        if (builtIn.isPresent()) {
            return Calibration.builtIn().get(names.indexOf(builtIn.get()));
        }
        Path file = origin.path(field);
        if (!Files.exists(file)) {
            throw field.wrong(String.join(", ", names) + " or a file that 'spiketwin calibrate' wrote");
        }
        origin.files.add(file);
        return field.blame(() -> CalibrationFile.read(file).calibration());
    }
}
