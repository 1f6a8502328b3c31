package dev.spiketwin.device.spikey;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import java.util.List;

/** The five voltages, in mV, that all even or all odd neurons of a block share. */
record Voltages(double rest, double threshold, double reset, double excitatory, double inhibitory) {
    static final List<NeuronParameter> PARAMETERS = List.of(
            Lif.REST_MV, Lif.THRESHOLD_MV, Lif.RESET_MV, Lif.EXCITATORY_REVERSAL_MV, Lif.INHIBITORY_REVERSAL_MV);

    static Voltages of(NeuronModel model, int neuron) {
        // Adding zero turns -0.0 into 0.0, which a record would tell apart.
        double[] values = PARAMETERS.stream()
                .mapToDouble(parameter -> model.value(parameter, neuron) + 0.0)
                .toArray();
        return new Voltages(values[0], values[1], values[2], values[3], values[4]);
    }

    @Override
    public String toString() {
        return "rest " + rest + ", threshold " + threshold + ", reset " + reset + ", reversals " + excitatory + " and "
                + inhibitory + " mV";
    }
}
