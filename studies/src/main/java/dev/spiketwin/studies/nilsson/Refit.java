package dev.spiketwin.studies.nilsson;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.learn.fit.FigureFitter;
import dev.spiketwin.studies.nilsson.PublishedFigures.Figure;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;

/** The fit that gave {@link Calibration#nilsson}. Its program takes the file to write, and prints each round's misfit. */
public final class Refit {
    private static final int ROUNDS = 12;
    private static final long SEED = 1000;

    /** Pulses of the delay elements last milliseconds, and those of the other cores a microsecond. */
    private static final double LONGEST_JUMP_SECONDS = 5e-4;

    private Refit() {}

    /** The free constants. They start where a single neuron without mismatch has the published medians. */
    private static Map<CircuitConstant, Double> start() {
        Map<CircuitConstant, Double> start = new EnumMap<>(CircuitConstant.class);
        start.put(CircuitConstant.LOW_LEVEL_FACTOR, 0.71);
        start.put(CircuitConstant.MEMBRANE_CAPACITANCE_PF, 1.2);
        start.put(CircuitConstant.FLOOR_PA, 6.7);
        start.put(CircuitConstant.THRESHOLD_PA, 1e4);
        start.put(CircuitConstant.FEEDBACK_PA, 0.19);
        start.put(CircuitConstant.MEMBRANE_GAIN_FLOOR_PA, 15.0);
        start.put(CircuitConstant.REFRACTORY_CHARGE_PC, 8.0);
        start.put(CircuitConstant.PULSE_CHARGE_PC, 0.64);
        start.put(CircuitConstant.PULSE_MINIMUM_S, 7e-8);
        start.put(CircuitConstant.FAST_SYNAPSE_CAPACITANCE_PF, 15.7);
        start.put(CircuitConstant.SLOW_SYNAPSE_CAPACITANCE_PF, 28.0);
        start.put(CircuitConstant.SYNAPSE_GAIN_SCALE, 1.1e-3);
        start.put(CircuitConstant.SYNAPSE_GAIN_SATURATION_PA, 6.9e4);
        start.put(CircuitConstant.WEIGHT_SATURATION_PA, 1.7e8);
        start.put(CircuitConstant.SLOW_EXCITATORY_EFFICACY, 0.093);
        start.put(CircuitConstant.FAST_INHIBITORY_EFFICACY, 0.031);
        start.put(CircuitConstant.DC_SCALE, 0.012);
        start.put(CircuitConstant.DC_SATURATION_PA, 3.5e4);
        start.put(CircuitConstant.NMDA_GATE_SCALE, 1.7e-3);
        start.put(CircuitConstant.SLOW_EXCITATORY_SATURATION_PA, 5.5e4);
        start.put(CircuitConstant.INPUT_SATURATION_MISMATCH, 0.1);
        start.put(CircuitConstant.MEMBRANE_LEAK_MISMATCH, 0.08);
        start.put(CircuitConstant.MEMBRANE_GAIN_MISMATCH, 0.09);
        start.put(CircuitConstant.GAIN_FLOOR_MISMATCH, 0.08);
        start.put(CircuitConstant.SYNAPSE_LEAK_MISMATCH, 0.08);
        start.put(CircuitConstant.SYNAPSE_GAIN_MISMATCH, 0.09);
        start.put(CircuitConstant.WEIGHT_MISMATCH, 0.08);
        start.put(CircuitConstant.CAM_MISMATCH, 0.26);
        return start;
    }

    static Calibration fit(int rounds, int threads, ObjDoubleConsumer<Calibration> afterRound) {
        Calibration calibration =
                Calibration.NOMINAL.named("nilsson").with(CircuitConstant.LONGEST_JUMP_S, LONGEST_JUMP_SECONDS);
        for (Map.Entry<CircuitConstant, Double> entry : start().entrySet()) {
            calibration = calibration.with(entry.getKey(), entry.getValue());
        }
        FigureFitter.Misfits misfits = (constants, chipSeed) -> PublishedFigures.measure(constants, chipSeed).stream()
                .mapToDouble(Figure::misfit)
                .toArray();
        return new FigureFitter(misfits, calibration, start().keySet())
                .seed(SEED)
                .threads(threads)
                .fit(rounds, afterRound);
    }

    public static void main(String[] args) {
        if (args.length != 1) {
            System.err.println("Give the calibration file to write, as in nilsson.json.");
            System.exit(2);
        }
        Calibration fitted = fit(
                ROUNDS,
                Runtime.getRuntime().availableProcessors(),
                (calibration, cost) -> System.out.printf(Locale.ROOT, "mean square misfit %.2f%n", cost));
        CalibrationFile.of(fitted, ROUNDS, Map.of("figures", "Nilsson 2023, Papers A and B"))
                .write(Path.of(args[0]));
        for (Figure figure : PublishedFigures.measure(fitted, SEED)) {
            System.out.printf(
                    Locale.ROOT, "%-45s %8.3g  misfit %5.1f%n", figure.name(), figure.measured(), figure.misfit());
        }
    }
}
