package dev.spiketwin.sweep.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.sweep.internal.JsonLines;
import dev.spiketwin.sweep.internal.Plan;
import dev.spiketwin.sweep.internal.RunResult;
import dev.spiketwin.sweep.internal.Runner;
import dev.spiketwin.sweep.internal.task.Inputs;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Does runs on Spark. The driver is a child process, whose class {@code dev.spiketwin.cluster.Driver} describes the
 * lines that pass between us.
 *
 * @param properties Spark's own, which win over our defaults
 * @param folder takes Spark's log, and the bundle while the sweep runs
 */
public record SparkRunner(SparkInstallation spark, SparkMaster master, Map<String, String> properties, Path folder)
        implements Runner {
    private static final String LOG_FILE = "spark.log";
    private static final String BUNDLE_FILE = ".spiketwin-bundle.zip";
    private static final int STOP_SECONDS = 30;

    @Override
    public void run(Plan plan, Inputs inputs, List<Integer> indices, BiConsumer<Integer, RunResult> finished) {
        String ownAddress = master.ownAddress();
        Path bundle = folder.resolve(BUNDLE_FILE).toAbsolutePath();
        try {
            bundle.toFile().deleteOnExit();
            Bundle.write(bundle, plan, inputs);
            Process driver = start(plan, bundle, ownAddress);
            try {
                follow(driver, indices, inputs, finished);
            } finally {
                stop(driver);
                Files.deleteIfExists(bundle);
            }
        } catch (IOException e) {
            throw stopped(String.valueOf(e.getMessage()));
        }
    }

    private Process start(Plan plan, Path bundle, String ownAddress) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                spark.home().resolve("conf") + File.pathSeparator + spark.home().resolve("jars") + File.separator + "*",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                master.url(),
                "--class",
                "dev.spiketwin.cluster.Driver"));
        Map<String, String> all =
                new TreeMap<>(Map.of("spark.app.name", "Spiketwin: " + plan.name(), "spark.ui.enabled", "false"));
        all.putAll(properties);
        all.forEach((name, value) -> command.addAll(List.of("--conf", name + "=" + value)));
        command.addAll(List.of(spark.applicationJar().toString(), bundle.toString()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectError(folder.resolve(LOG_FILE).toFile());
        builder.environment().put("SPARK_HOME", spark.home().toString());
        builder.environment().putIfAbsent("SPARK_LOCAL_IP", ownAddress);
        builder.environment()
                .putIfAbsent("SPARK_LOCAL_HOSTNAME", builder.environment().get("SPARK_LOCAL_IP"));
        return builder.start();
    }

    private void follow(Process driver, List<Integer> indices, Inputs inputs, BiConsumer<Integer, RunResult> finished)
            throws IOException {
        BufferedWriter request = driver.outputWriter(UTF_8);
        request.write(indices.stream().map(String::valueOf).collect(Collectors.joining(" ", "", "\n")));
        request.flush();
        Set<Integer> waiting = new HashSet<>(indices);
        BufferedReader answers = driver.inputReader(UTF_8);
        while (!waiting.isEmpty()) {
            String line = answers.readLine();
            if (line == null) {
                throw stopped("its driver ended");
            }
            String[] words = line.split(" ", 3);
            String text = line.substring(words[0].length()).strip();
            if (words[0].equals("error")) {
                throw stopped(Texts.printable(text));
            } else if (words[0].equals("warning")) {
                inputs.warn(text);
            } else if (words[0].equals("result") && line.endsWith("}") && waiting.remove(Integer.valueOf(words[1]))) {
                finished.accept(Integer.valueOf(words[1]), RunResult.fromJson(JsonLines.parse(words[2])));
            }
        }
    }

    /** The end of its input tells the driver to sign off from the master. */
    private static void stop(Process driver) throws IOException {
        try {
            driver.getOutputStream().close();
            driver.waitFor(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            driver.destroyForcibly();
        }
    }

    private InputException stopped(String reason) {
        return new InputException("Spark stopped: " + reason + "\nSee " + folder.resolve(LOG_FILE)
                + ". The finished runs are kept, and the same command goes on from them");
    }
}
