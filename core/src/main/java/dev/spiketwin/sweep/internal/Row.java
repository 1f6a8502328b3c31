package dev.spiketwin.sweep.internal;

import dev.spiketwin.sweep.internal.task.Setting;
import dev.spiketwin.sweep.internal.task.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run and what came of it. */
record Row(Settings settings, RunResult result) {
    /** Its values of some settings, by column. */
    Map<String, String> valuesOf(List<Setting> some) {
        Map<String, String> values = new LinkedHashMap<>();
        some.forEach(setting -> values.put(setting.column(), settings.text(setting)));
        return values;
    }
}
