package dev.spiketwin.cli;

import dev.spiketwin.detect.RunSummary;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a detector's run cost, as {@code detect} and {@code evaluate} print it. */
final class RunFacts {
    private RunFacts() {}

    static Map<String, Object> document(RunSummary run) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("duration_s", run.durationSeconds());
        document.put("lost_s", run.lostSeconds());
        document.put("input_spikes", run.inputSpikes());
        document.put("chip_spikes", run.chipSpikes());
        document.put("mean_rate_hz", run.meanRateHz());
        document.put("modelled_power_w", run.modelledPowerWatts());
        return document;
    }
}
