package dev.spiketwin.learn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.SynapseType;
import java.util.List;
import org.junit.jupiter.api.Test;

class FigureFitterTest {
    private static final List<CircuitConstant> FREE =
            List.of(CircuitConstant.FAST_SYNAPSE_CAPACITANCE_PF, CircuitConstant.FEEDBACK_PA);

    @Test
    void aTimeConstant_givesItsCapacitanceAndLeavesTheRest() {
        FigureFitter.Misfits misfits = (calibration, chipSeed) -> new double[] {
            Math.log(BiasSolver.of(calibration, CoreBiases.SILENT).synapseTauSeconds(SynapseType.FAST_EXCITATORY)
                            / 2e-3)
                    / 0.02
        };
        Calibration fitted = new FigureFitter(misfits, Calibration.NOMINAL, FREE).fit(5, (calibration, cost) -> {});
        assertThat(fitted.get(CircuitConstant.FAST_SYNAPSE_CAPACITANCE_PF))
                .isCloseTo(2e-3 * 918 * 0.705 / 0.025, withinPercentage(1));
        assertThat(fitted.get(CircuitConstant.FEEDBACK_PA)).isCloseTo(0.65, withinPercentage(1));
    }

    @Test
    void undefinedMisfit_isRefused() {
        FigureFitter fitter =
                new FigureFitter((calibration, chipSeed) -> new double[] {Double.NaN}, Calibration.NOMINAL, FREE);
        assertThatThrownBy(() -> fitter.fit(1, (calibration, cost) -> {})).hasMessageContaining("a misfit is NaN");
    }
}
