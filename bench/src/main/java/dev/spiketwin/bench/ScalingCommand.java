package dev.spiketwin.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.bench.Programs.Run;
import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.studies.benchmark.Benchmark;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "scaling",
        description = "Time whole processes on long runs and large networks. One that outgrows its heap is an error.",
        footer = "  bench/run scaling detection --model 119.model --record mitdb/119")
final class ScalingCommand implements Callable<Integer> {
    private static final int TENFOLD = 10;
    private static final double MOST_COST_GROWTH = 12;
    private static final double LEAST_TIMES_REAL_TIME = 300;
    private static final double RECORD_SECONDS = 1800;

    enum Part {
        GROWTH,
        MILLION,
        DAY,
        DETECTION
    }

    @Parameters(
            paramLabel = "PART",
            description = {
                "growth: the standard loads, ten times as long and as large.",
                "million: LIF neurons with 100 synapses each in a 2 GB heap, on one thread and two.",
                "day: synthetic ECG piped through detect in a 256 MB heap.",
                "detection: detect on a record, against real time.",
                "The default is all. Million and day run once."
            })
    List<Part> parts = List.of(Part.values());

    @Option(names = "--neurons", paramLabel = "N", description = "The size of million (default: 1000000).")
    int neurons = 1_000_000;

    @Option(names = "--stream", paramLabel = "T", description = "The length of day (default: 24h).")
    String stream = "24h";

    @Option(names = "--model", paramLabel = "FILE", description = "The detector (default: that of the demo).")
    @Nullable
    Path model;

    @Option(names = "--record", paramLabel = "FILE", description = "For detection (default: 30 min of synthetic ECG).")
    @Nullable
    Path record;

    @Mixin
    TimingOptions timing;

    /** A line of a table. */
    interface Outcome {
        boolean met();
    }

    record Growth(
            String load,
            double baseS,
            double longerS,
            double longerRatio,
            double largerS,
            double largerRatio,
            boolean met)
            implements Outcome {}

    record Day(double hours, double wallS, int beats, long detected, boolean met) implements Outcome {}

    record Detection(double recordS, double wallS, double timesRealTime, double target, boolean met)
            implements Outcome {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, List<? extends Outcome>> tables = new LinkedHashMap<>();
        try (Programs programs = new Programs()) {
            for (Part part : parts) {
                System.err.println("Measuring " + Programs.word(part) + " ...");
                List<? extends Outcome> rows = switch (part) {
                    case GROWTH -> growth(programs);
                    case MILLION -> million(programs);
                    case DAY -> List.of(day(programs));
                    case DETECTION -> List.of(detection(programs));
                };
                tables.put(Programs.word(part), rows);
                (timing.json ? System.err : System.out).println(Tables.text(rows));
            }
        }
        if (timing.json) {
            System.out.println(Tables.json(tables));
        }
        return tables.values().stream().flatMap(List::stream).allMatch(Outcome::met) ? 0 : 1;
    }

    private List<Growth> growth(Programs programs) throws IOException, InterruptedException {
        List<Growth> rows = new ArrayList<>();
        for (Benchmark load : Benchmark.values()) {
            double base = benchSeconds(programs, load, 1, 1);
            double longer = benchSeconds(programs, load, TENFOLD, 1);
            double larger = benchSeconds(programs, load, 1, TENFOLD);
            boolean met = Math.max(longer, larger) <= MOST_COST_GROWTH * base;
            rows.add(new Growth(Programs.word(load), base, longer, longer / base, larger, larger / base, met));
        }
        return rows;
    }

    private double benchSeconds(Programs programs, Benchmark load, int timesAsLong, int timesAsLarge)
            throws IOException, InterruptedException {
        int size = timesAsLarge * load.usualNeurons();
        double seconds = timesAsLong * timing.seconds();
        return medianRun(
                        programs,
                        Programs.spiketwin("bench", Programs.word(load), "--neurons", size, "--duration", seconds))
                .seconds();
    }

    private Run medianRun(Programs programs, ProcessBuilder command) throws IOException, InterruptedException {
        double[] seconds = new double[timing.repeats()];
        String output = "";
        for (int repeat = 0; repeat < seconds.length; repeat++) {
            Run run = programs.run(command);
            seconds[repeat] = run.seconds();
            output = run.output();
        }
        return new Run(Quantiles.median(seconds), output);
    }

    private List<MillionNeurons.Result> million(Programs programs) throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classes = System.getProperty("java.class.path");
        // The collector and pages of the launcher. Only Java for Linux knows the second.
        Run run = programs.run(Programs.command(
                java,
                "-Xmx2g",
                "-XX:+UseSerialGC",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-cp",
                classes,
                MillionNeurons.class.getName(),
                neurons));
        return List.of(Tables.JSON.readValue(run.output(), MillionNeurons.Result.class));
    }

    private Day day(Programs programs) throws IOException, InterruptedException {
        LabelledSignal ecg = ecg(TimingOptions.seconds("--stream", stream));
        Signal signal = ecg.signal();
        ProcessBuilder detect = Programs.spiketwin(
                "detect", model(programs), "-", "--rate", signal.rateHz(), "-o", programs.folder.resolve("day.csv"));
        detect.environment().put("JAVA_OPTS", "-Xmx256m");
        Run run = programs.run(detect, stdin -> writeSamples(signal, stdin));
        JsonNode summary = run.json();
        double seconds = summary.required("duration_s").asDouble();
        boolean whole = Math.abs(seconds - signal.durationSeconds()) < 1;
        long detected = summary.required("events").asLong();
        return new Day(seconds / 3600, run.seconds(), ecg.annotations().size(), detected, whole);
    }

    private static void writeSamples(Signal signal, Writer text) throws IOException {
        double[] samples = new double[4096];
        try (SampleReader reader = signal.open(0)) {
            for (int count = reader.read(samples); count > 0; count = reader.read(samples)) {
                for (int i = 0; i < count; i++) {
                    text.write((float) samples[i] + "\n");
                }
            }
        }
    }

    private Detection detection(Programs programs) throws IOException, InterruptedException {
        Path signal = record == null ? programs.folder.resolve("ecg.csv") : record;
        if (record == null) {
            SignalCsv.write(signal, List.of(ecg(RECORD_SECONDS).signal()));
        }
        Run run = medianRun(
                programs,
                Programs.spiketwin("detect", model(programs), signal, "-o", programs.folder.resolve("beats.csv")));
        double seconds = run.json().required("duration_s").asDouble();
        double speed = seconds / run.seconds();
        return new Detection(seconds, run.seconds(), speed, LEAST_TIMES_REAL_TIME, speed >= LEAST_TIMES_REAL_TIME);
    }

    // The demo learns from seed 1.
    private static LabelledSignal ecg(double seconds) {
        return SyntheticEcg.seeded(2).withDurationSeconds(seconds).generate();
    }

    private Path model(Programs programs) throws IOException, InterruptedException {
        if (model != null) {
            return model;
        }
        Path demo = programs.folder.resolve("demo/demo.model");
        if (!Files.exists(demo)) {
            programs.run(Programs.spiketwin("demo", "-o", programs.folder.resolve("demo")));
        }
        return demo;
    }
}
