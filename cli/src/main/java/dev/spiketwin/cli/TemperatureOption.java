package dev.spiketwin.cli;

import dev.spiketwin.device.dynapse.DynapseTwin;
import picocli.CommandLine.Option;

/** The {@code --temperature} option. It is apart from {@link TwinOptions} because a model holds no temperature. */
final class TemperatureOption {
    @Option(
            names = "--temperature",
            paramLabel = "C",
            order = 83,
            description = "The chips' temperature in degrees Celsius (default: 25).")
    double celsius = DynapseTwin.DEFAULT_CELSIUS;
}
