package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.network.Lif;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Finds the biases under which a core's neurons fire most like a LIF neuron.
 *
 * <p>Equal membrane time constants would not do: a silicon neuron with so small a leak climbs to its threshold by slow
 * feedback, and its rate hardly follows its input. With a high input gain it is an integrator with a constant leak, whose
 * rate rises in a line, as the LIF neuron's does above threshold. So the leak is set to give that line the right slope,
 * and the weights are then tuned on the twin until both neurons fire alike under random input.
 */
final class LifBiases {
    private static final double NOTED_ERROR = 0.05;
    private static final BiasValue INTEGRATOR_GAIN = BiasValue.of(2, 100);

    /** Both neurons start to fire at a drive of 1, and the leak makes their rates meet again at this one. */
    private static final double MATCHED_DRIVE = 3;

    /** A large weight with a small gain keeps a synapse linear. */
    private static final BiasValue LINEAR_WEIGHT = BiasValue.of(0, 150);

    private static final double LEAST_STRENGTH = 1e-6;
    private static final double GREATEST_STRENGTH = 100;
    private static final int BISECTIONS = 10;

    private final Calibration calibration;
    private final LifCell cell;
    private final WeightUnits units;
    private final Consumer<String> notes;
    private BiasSolver core;

    private LifBiases(Calibration calibration, LifCell cell, WeightUnits units, Consumer<String> notes) {
        this.calibration = calibration;
        this.cell = cell;
        this.units = units;
        this.notes = notes;
        core = BiasSolver.of(calibration);
    }

    static CoreBiases solve(Calibration calibration, LifCell cell, WeightUnits units, Consumer<String> notes) {
        LifBiases search = new LifBiases(calibration, cell, units, notes);
        search.setMembrane();
        search.setRestingDrive();
        search.setSynapses();
        return search.core.biases();
    }

    /** Only the shunt can drain the membrane; the other inhibition merely cancels excitation. */
    static SynapseType synapseType(boolean excites) {
        return excites ? SynapseType.FAST_EXCITATORY : SynapseType.SLOW_INHIBITORY;
    }

    private void setMembrane() {
        core = core.with(Bias.IF_THR_N, INTEGRATOR_GAIN)
                .withRefractoryTime(cell.get(Lif.REFRACTORY_S))
                .solve(
                        Bias.IF_TAU1_N,
                        cell.rateHz(MATCHED_DRIVE),
                        trial -> trial.withRestingDrive(MATCHED_DRIVE).restingRateHz());
        notes.accept("the leak is constant instead of proportional to the membrane, which cannot sink below its reset");
        compare("the refractory time in ms", 1e3 * cell.get(Lif.REFRACTORY_S), 1e3 * core.refractorySeconds());
    }

    private void setRestingDrive() {
        double drive = cell.restingDrive();
        if (drive > 1) {
            core = core.withRestingRate(cell.rateHz(drive));
        } else if (drive > 0) {
            core = core.withRestingDrive(drive);
        } else if (drive < 0) {
            notes.accept("the resting potential lies below the reset potential, and is raised to it");
        }
        compare("the rate without input in Hz", cell.rateHz(drive), core.restingRateHz());
    }

    private void setSynapses() {
        double toThreshold = Math.max(0, 1 - cell.restingDrive());
        if (units.of(true) > 0) {
            tune(true, new RateProbe(cell, units, toThreshold + 1, 0));
        }
        if (units.of(false) > 0) {
            // Inhibition is matched where it matters most: as it brings a firing neuron close to its threshold.
            double excess = units.of(true) > 0 ? 1.5 + Math.max(0, cell.restingDrive() - 1) : cell.restingDrive() - 1;
            tune(false, new RateProbe(cell, units, toThreshold + 1.5, 0.7 * excess));
        }
        if (units.of(true) > 0) {
            RateProbe weak = new RateProbe(cell, units, toThreshold + 0.1, 0);
            RateProbe strong = new RateProbe(cell, units, toThreshold + 3, 0);
            notes.accept(String.format(
                    Locale.ROOT,
                    "under weak and strong random input the mean rates are %.3g and %.3g Hz instead of %.3g and %.3g",
                    weak.siliconRateHz(calibration, core.biases()),
                    strong.siliconRateHz(calibration, core.biases()),
                    weak.lifRateHz(),
                    strong.lifRateHz()));
        }
    }

    private void tune(boolean excites, RateProbe probe) {
        SynapseType type = synapseType(excites);
        double tauSeconds = cell.synapseTauSeconds(excites);
        double wantedHz = probe.lifRateHz();
        BiasSolver timed = core.withSynapse(type, tauSeconds, 0).with(type.weightBias(), LINEAR_WEIGHT);
        double low = LEAST_STRENGTH;
        double high = GREATEST_STRENGTH;
        for (int i = 0; i < BISECTIONS; i++) {
            double strength = Math.sqrt(low * high);
            double rateHz = probe.siliconRateHz(
                    calibration, withStrength(timed, type, strength).biases());
            if (excites ? rateHz < wantedHz : rateHz > wantedHz) {
                low = strength;
            } else {
                high = strength;
            }
        }
        core = withStrength(timed, type, Math.sqrt(low * high));
        String kind = excites ? "excitat" : "inhibit";
        compare("the " + kind + "ory time constant in ms", 1e3 * tauSeconds, 1e3 * core.synapseTauSeconds(type));
        compare(
                "the rate in Hz under random " + kind + "ion",
                wantedHz,
                probe.siliconRateHz(calibration, core.biases()));
    }

    private static BiasSolver withStrength(BiasSolver timed, SynapseType type, double strength) {
        return timed.solve(type.gainBias(), strength, trial -> trial.strength(type))
                .solve(type.weightBias(), strength, trial -> trial.strength(type));
    }

    private void compare(String quantity, double wanted, double reached) {
        if (Math.abs(reached - wanted) > NOTED_ERROR * wanted) {
            notes.accept(String.format(Locale.ROOT, "%s is %.3g instead of %.3g", quantity, reached, wanted));
        }
    }
}
