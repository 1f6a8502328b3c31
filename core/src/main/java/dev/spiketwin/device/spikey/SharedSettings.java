package dev.spiketwin.device.spikey;

import java.util.List;

/** The settings that the chip has only once for its even and once for its odd circuits, and the half that each needs. */
final class SharedSettings {
    /** Each bit of a choice swaps the halves of one setting: two blocks' voltages, STP and STDP. */
    static final int CHOICES = 16;

    private final List<Halves<Voltages>> voltages;
    private final Halves<Double> shortTermTaus;
    private final Halves<Double> stdpThresholds;

    SharedSettings(Demands demands, int[] blockOfNeuron, int choice) {
        voltages = List.of(new Halves<>((choice & 1) != 0), new Halves<>((choice & 2) != 0));
        shortTermTaus = new Halves<>((choice & 4) != 0);
        stdpThresholds = new Halves<>((choice & 8) != 0);
        for (int neuron = 0; neuron < blockOfNeuron.length; neuron++) {
            Cell cell = demands.neurons.get(neuron);
            voltages.get(blockOfNeuron[neuron]).ask(cell.voltages(), cell);
        }
        for (Line line : demands.lines) {
            shortTermTaus.ask(line.shortTermTauSeconds(), line.source());
            stdpThresholds.ask(line.stdpThreshold(), line.source());
        }
    }

    void requireAtMostTwoOfEach(Misfits misfits) {
        voltages.forEach(block -> block.requireAtMostTwo("sets of voltages in one block", "neurons", misfits));
        shortTermTaus.requireAtMostTwo("short-term time constants", "drivers", misfits);
        stdpThresholds.requireAtMostTwo("STDP thresholds", "drivers", misfits);
    }

    /** The halves of a block that have a neuron's voltages. */
    int parities(Cell neuron, int block) {
        return voltages.get(block).parities(neuron.voltages());
    }

    /** The halves of the drivers that have a line's plasticity. */
    int parities(Line line) {
        return shortTermTaus.parities(line.shortTermTauSeconds()) & stdpThresholds.parities(line.stdpThreshold());
    }
}
