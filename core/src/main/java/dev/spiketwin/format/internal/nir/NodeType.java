package dev.spiketwin.format.internal.nir;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The nodes of NIR but the sub-graph, each with its name in files and the datasets that it may have. */
enum NodeType {
    INPUT("Input", "shape"),
    OUTPUT("Output", "shape"),
    LINEAR("Linear", "weight"),
    AFFINE("Affine", "weight", "bias"),
    SCALE("Scale", "scale"),
    DELAY("Delay", "delay"),
    CONV_1D("Conv1d", "weight", "bias", "stride", "padding", "dilation", "groups", "input_shape"),
    CONV_2D("Conv2d", "weight", "bias", "stride", "padding", "dilation", "groups", "input_shape"),
    SUM_POOL("SumPool2d", "kernel_size", "stride", "padding"),
    AVERAGE_POOL("AvgPool2d", "kernel_size", "stride", "padding"),
    FLATTEN("Flatten", "start_dim", "end_dim", "input_type"),
    THRESHOLD("Threshold", "threshold"),
    I("I", "r"),
    IF("IF", "r", "v_threshold", "v_reset"),
    LI("LI", "tau", "r", "v_leak"),
    LIF("LIF", "tau", "r", "v_leak", "v_threshold", "v_reset"),
    CUBA_LI("CubaLI", "tau_syn", "tau_mem", "r", "v_leak", "w_in"),
    CUBA_LIF("CubaLIF", "tau_syn", "tau_mem", "r", "v_leak", "w_in", "v_threshold", "v_reset");

    private final String spelling;
    private final String datasets;

    NodeType(String spelling, String... datasets) {
        this.spelling = spelling;
        this.datasets = String.join(" ", datasets);
    }

    static Optional<NodeType> spelt(String spelling) {
        return Arrays.stream(values())
                .filter(type -> type.spelling.equals(spelling))
                .findFirst();
    }

    List<String> datasets() {
        return List.of(datasets.split(" "));
    }

    boolean isNeuron() {
        return compareTo(I) >= 0;
    }

    boolean fires() {
        return this == THRESHOLD || datasets().contains("v_threshold");
    }

    @Override
    public String toString() {
        return spelling;
    }
}
