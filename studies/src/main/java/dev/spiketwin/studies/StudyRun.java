package dev.spiketwin.studies;

import dev.spiketwin.InputException;
import dev.spiketwin.Parallel;
import dev.spiketwin.Progress;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a running study is given and what it hands back. Jobs on other threads may read the settings and ask for data;
 * checks, observations and plots are added from the study's own thread, so that their order is always the same.
 */
public final class StudyRun {
    private static final int USUAL_REPLICATES = 5;

    private final Study study;
    private final StudyOptions options;
    private final Report report = Report.titled("");
    private final List<Check> checks = new ArrayList<>();
    private final List<Observation> observations = new ArrayList<>();
    private final Set<Path> inputs = new ConcurrentSkipListSet<>();
    private final AtomicInteger mostReplicates = new AtomicInteger(1);

    StudyRun(Study study, StudyOptions options) {
        this.study = study;
        this.options = options;
    }

    public boolean full() {
        return options.full();
    }

    /** Chooses between the size that runs within a minute and the published one. */
    public int size(int quick, int full) {
        return full() ? full : quick;
    }

    public double size(double quick, double full) {
        return full() ? full : quick;
    }

    public long chipSeed() {
        return options.chipSeed();
    }

    public long seed() {
        return options.seed();
    }

    /** The constants of the DYNAP-SE twin in Liu's and Cattaneo's studies. Nilsson's board has its own. */
    public Calibration calibration() {
        return options.calibration();
    }

    public int threads() {
        return options.threads();
    }

    public Progress progress() {
        return options.progress();
    }

    public void warn(String message) {
        options.warnings().accept(message);
    }

    /** Whether data that the study can do without is there. */
    public boolean hasData(String relativePath) {
        Path folder = options.dataFolder();
        return folder != null && Files.exists(folder.resolve(relativePath));
    }

    /** A file or folder of the data, which must exist. A file is also recorded as by {@link #input}. */
    public Path data(String relativePath) {
        Path folder = options.dataFolder();
        if (folder == null) {
            throw new InputException("the study " + study.name() + " needs public data; give --data DIR, where DIR"
                    + " holds " + relativePath);
        }
        Path path = folder.resolve(relativePath);
        if (!Files.exists(path)) {
            throw new InputException("the study " + study.name() + " needs " + path + ", which does not exist;"
                    + " give --data the folder that holds " + relativePath);
        }
        if (Files.isRegularFile(path)) {
            input(path);
        }
        return path;
    }

    /** Lists a file that was read, with its checksum, in the report. */
    public void input(Path file) {
        inputs.add(file.normalize());
    }

    /** Runs a job for each item on the user's threads, showing progress. Results keep the items' order. */
    public <T, R> List<R> map(String stage, List<T> items, Function<? super T, ? extends R> job) {
        progress().report(stage, 0, items.size());
        return Parallel.map(items, threads(), stage, progress(), job);
    }

    /** Repetitions whose seeds count up from the user's. */
    public List<Replicate> replicates(int count) {
        mostReplicates.accumulateAndGet(count, Math::max);
        return IntStream.range(0, count)
                .mapToObj(i -> new Replicate(i, chipSeed() + i, seed() + i, calibration()))
                .toList();
    }

    /** Repeats an experiment on threads. {@link Medians} summarises the results. */
    public <R> List<R> repeat(int count, Function<Replicate, ? extends R> experiment) {
        return map(study.name(), replicates(count), experiment);
    }

    /** Repeats an experiment with five seeds. */
    public <R> List<R> overFiveSeeds(Function<Replicate, ? extends R> experiment) {
        return repeat(USUAL_REPLICATES, experiment);
    }

    public void check(Check check) {
        if (checks.stream().anyMatch(other -> other.name().equals(check.name()))) {
            throw new IllegalStateException(study.name() + " has two checks named '" + check.name() + "'");
        }
        checks.add(check);
    }

    /** Reports a figure that has no accepted range. */
    public void observe(String name, double measured) {
        observations.add(new Observation(name, null, measured));
    }

    /** Reports a figure beside the thesis's, without judging it. */
    public void observe(String name, double measured, double published) {
        observations.add(new Observation(name, published, measured));
    }

    /** Takes the study's own sections, plots and settings. They follow the table of checks. */
    public Report report() {
        return report;
    }

    List<Check> checks() {
        return List.copyOf(checks);
    }

    List<Observation> observations() {
        return List.copyOf(observations);
    }

    List<Path> inputs() {
        return List.copyOf(inputs);
    }

    int replicateCount() {
        return mostReplicates.get();
    }
}
