package dev.spiketwin.studies;

import dev.spiketwin.Progress;
import dev.spiketwin.device.dynapse.Calibration;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to run a study.
 *
 * @param dataFolder the folder of public data, or null if there is none
 * @param full whether to follow the published protocol instead of the short one
 */
public record StudyOptions(
        @Nullable Path dataFolder,
        boolean full,
        long chipSeed,
        long seed,
        Calibration calibration,
        int threads,
        Progress progress,
        Consumer<String> warnings) {
    public static final long DEFAULT_SEED = 1;

    /** The short protocol with the default seeds, on one thread, without data. */
    public static StudyOptions defaults() {
        return new StudyOptions(
                null, false, DEFAULT_SEED, DEFAULT_SEED, Calibration.standard(), 1, Progress.IGNORED, warning -> {});
    }

    public StudyOptions withData(Path folder) {
        return new StudyOptions(folder, full, chipSeed, seed, calibration, threads, progress, warnings);
    }

    public StudyOptions withThreads(int count) {
        return new StudyOptions(dataFolder, full, chipSeed, seed, calibration, count, progress, warnings);
    }
}
