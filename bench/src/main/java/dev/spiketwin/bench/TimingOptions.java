package dev.spiketwin.bench;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Quantities;
import dev.spiketwin.internal.Require;
import picocli.CommandLine.Option;

/** The options of the commands that time whole processes. */
final class TimingOptions {
    @Option(names = "--duration", paramLabel = "T", description = "Model time of the standard loads (default: 30s).")
    String duration = "30s";

    @Option(names = "--repeats", paramLabel = "N", description = "Runs behind each median (default: 3).")
    int repeats = 3;

    @Option(names = "--json", description = "Print JSON instead of tables.")
    boolean json;

    double seconds() {
        return seconds("--duration", duration);
    }

    static double seconds(String option, String time) {
        return Quantities.parse(time, Quantities.SECONDS)
                .filter(seconds -> seconds.signum() > 0)
                .orElseThrow(() -> new InputException(option + " is '" + time + "'; expected a time such as 30s"))
                .doubleValue();
    }

    int repeats() {
        return Require.inRange("--repeats", repeats, 1, 1000);
    }
}
