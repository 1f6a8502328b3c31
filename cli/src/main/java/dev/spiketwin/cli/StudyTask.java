package dev.spiketwin.cli;

import dev.spiketwin.Progress;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.studies.Catalogue;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import dev.spiketwin.sweep.internal.task.Inputs;
import dev.spiketwin.sweep.internal.task.Setting;
import dev.spiketwin.sweep.internal.task.Settings;
import dev.spiketwin.sweep.internal.task.Task;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lets a sweep run studies. Core cannot see them, so it finds this class as a service. */
public final class StudyTask implements Task {
    /** A study's own figures are named by this and their name in its report. */
    private static final String FIGURE = "measured.";

    private static final Setting DATA = Setting.text("data");
    private static final Setting FULL = Setting.flag("full");

    @Override
    public String name() {
        return "study";
    }

    @Override
    public List<Setting> settings() {
        return List.of(Setting.CHIP_SEED, Setting.NOISE_SEED, Setting.CALIBRATION, Studies.CHOICE, DATA, FULL);
    }

    @Override
    public int chipsPerRun() {
        return 1000;
    }

    @Override
    public List<String> metrics(Settings settings) {
        return List.of("checks_missed", "checks");
    }

    @Override
    public boolean mayMeasure(String metric) {
        return metric.startsWith(FIGURE);
    }

    @Override
    public Job prepare(Settings settings, Inputs inputs) {
        Study study = Studies.CATALOGUE.named(settings.text(Studies.CHOICE));
        Path data = settings.has(DATA) ? settings.blaming(DATA, () -> inputs.folder(settings.text(DATA))) : null;
        for (String needed : study.dataNeeded()) {
            if (data == null || !Files.exists(data.resolve(needed))) {
                throw settings.wrong(
                        data == null ? Studies.CHOICE : DATA,
                        "the study " + study.name() + " needs public data; set 'data' to a folder that holds "
                                + needed);
            }
        }
        Calibration calibration = inputs.calibration(settings);
        long chipSeed = settings.whole(Setting.CHIP_SEED, StudyOptions.DEFAULT_SEED);
        long seed = settings.whole(Setting.NOISE_SEED, StudyOptions.DEFAULT_SEED);
        return warnings -> metricsOf(StudyResult.of(
                study,
                new StudyOptions(
                        data, settings.flag(FULL), chipSeed, seed, calibration, 1, Progress.IGNORED, warnings)));
    }

    private static Map<String, Double> metricsOf(StudyResult result) {
        Map<String, Double> metrics = new LinkedHashMap<>();
        metrics.put("checks_missed", (double) result.misses().size());
        metrics.put("checks", (double) result.checks().size());
        result.checks().forEach(check -> metrics.put(FIGURE + check.name(), check.measured()));
        result.observations().forEach(figure -> metrics.putIfAbsent(FIGURE + figure.name(), figure.measured()));
        return metrics;
    }

    /** Apart, so that sweeps of other tasks load no study. */
    private static final class Studies {
        static final Catalogue CATALOGUE = Catalogue.standard();
        static final Setting CHOICE = Setting.choice(
                "study", CATALOGUE.studies().stream().map(Study::name).toList());
    }
}
