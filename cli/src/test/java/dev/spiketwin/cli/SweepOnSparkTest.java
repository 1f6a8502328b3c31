package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.sweep.internal.spark.SparkInstallation;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against Spark's own standalone master and two workers, on loopback. They have nothing of ours on their class path. */
class SweepOnSparkTest {
    private static final Path CLUSTER = Shell.PROJECT.resolve("cluster/target");
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern FINISHED = Pattern.compile("Finished task .*executor (\\d+)\\)");

    @TempDir
    Path folder;

    private final List<Background> started = new ArrayList<>();

    @BeforeEach
    void requireSpark() {
        Prerequisites.require(
                Files.isDirectory(CLUSTER.resolve("spark/jars")), "build the module cluster: mvn -pl cluster package");
    }

    @AfterEach
    void stopAll() {
        started.forEach(Background::close);
    }

    @Test
    void masterAndTwoWorkers_giveTheTableOfThreads_thoughOneIsKilled() throws Exception {
        int port = freePort();
        String url = "spark://" + LOOPBACK + ":" + port;
        Background master = daemon("master.Master", "--port", port);
        master.await(master.log(), log -> log.contains("ALIVE"));
        List<Background> workers = List.of(worker(url), worker(url));
        Path file = detectorSweep();
        Path output = folder.resolve("first try #1");
        Path log = output.resolve("spark.log");
        Background sweep = sweep(file, url, output);

        // The worker that is first with a result dies, so both take part, and one loses the run that it has just begun.
        sweep.await(output.resolve("journal.jsonl"), journal -> journal.contains("metrics"));
        sweep.await(log, text -> FINISHED.matcher(text).find());
        int first = executorsThatFinished(log).get(0);
        for (Background worker : workers) {
            if (Background.textOf(worker.log()).matches("(?s).*launch executor app-[\\d-]+/" + first + " .*")) {
                worker.close();
            }
        }

        assertThat(sweep.exitStatus()).as(Background.textOf(sweep.log())).isEqualTo(Subcommand.NOT_MET);
        assertThat(executorsThatFinished(log)).containsExactly(first, 1 - first);
        assertThat(Files.readAllLines(log)).anyMatch(line -> line.matches(".*(Lost task|its executor exited).*"));
        Run.of("sweep", file, "--threads", 2, "-o", folder.resolve("local"));
        assertThat(output.resolve("results.csv"))
                .hasSameBinaryContentAs(folder.resolve("local/results.csv"))
                .content()
                .contains(",ok,", ",failed,");
    }

    @Test
    void masterThatIsNotThere_isNamed() throws Exception {
        String url = "spark://" + LOOPBACK + ":" + freePort();
        Background sweep = sweep(Shell.PROJECT.resolve("examples/sweep-emulation.yaml"), url, folder.resolve("out"));
        assertThat(sweep.exitStatus()).isEqualTo(Subcommand.BAD_INPUT);
        assertThat(sweep.log()).content().contains("no Spark master answers at " + url);
    }

    /** On records outside its own folder, one of which has nothing to learn. */
    private Path detectorSweep() throws IOException {
        SweepCommandTest.writeEcg(folder.resolve("data/ill.csv"), 0.3);
        SweepCommandTest.writeEcg(folder.resolve("data/well.csv"), 0);
        return BoardFiles.write(
                Files.createDirectory(folder.resolve("project")).resolve("s.yaml"),
                "task: detector",
                "settings: {target: V, train_to: 20, test_to: 40}",
                "grid: {record: [../data/ill.csv, ../data/well.csv], chip_seed: {from: 1, to: 8}}");
    }

    private static List<Integer> executorsThatFinished(Path log) throws IOException {
        return FINISHED.matcher(Background.textOf(log))
                .results()
                .map(line -> Integer.valueOf(line.group(1)))
                .distinct()
                .toList();
    }

    private Background worker(String url) throws IOException {
        return daemon(
                "worker.Worker",
                "--cores",
                1,
                "--memory",
                "1g",
                "--work-dir",
                folder.resolve("work-" + started.size()),
                url);
    }

    /** Spark is told to wait for both workers, so that both take part. */
    private Background sweep(Path file, String url, Path output) throws IOException {
        return start(
                "-D" + SparkInstallation.FOLDER_PROPERTY + "=" + CLUSTER,
                "-cp",
                Shell.CLASS_PATH,
                Main.class.getName(),
                "sweep",
                file,
                "--master",
                url,
                "-o",
                output,
                "--conf",
                "spark.cores.max=2",
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=5min");
    }

    private Background daemon(String name, Object... arguments) throws IOException {
        Stream<Object> common = Stream.of(
                "-cp",
                CLUSTER.resolve("spark/jars") + "/*",
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy." + name,
                "--host",
                LOOPBACK,
                "--webui-port",
                0);
        return start(Stream.concat(common, Stream.of(arguments)).toArray());
    }

    private Background start(Object... arguments) throws IOException {
        Map<String, String> environment = Map.of(
                "SPARK_HOME", CLUSTER.resolve("spark").toString(),
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_IP", LOOPBACK,
                "SPARK_LOCAL_DIRS", folder.resolve("scratch").toString(),
                "JAVA_HOME", System.getProperty("java.home"));
        started.add(Background.java(folder.resolve(started.size() + ".log"), environment, arguments));
        return started.get(started.size() - 1);
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
