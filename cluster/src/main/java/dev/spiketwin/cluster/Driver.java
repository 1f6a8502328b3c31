package dev.spiketwin.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Function2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * The Spark application. It has a JVM of its own, so that Spark's libraries and options never meet ours.
 *
 * <p>Its argument is the bundle, and its input a line of run numbers. Each line of its output is {@code result NUMBER
 * TEXT}, {@code warning TEXT} or {@code error TEXT}. It ends when its input does, and so never outlives the sweep.
 */
public final class Driver {
    private static final int PATIENCE_SECONDS = 30;

    private Driver() {}

    public static void main(String[] args) throws IOException {
        PrintStream out = new PrintStream(System.out, true, UTF_8);
        System.setOut(System.err);
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        List<Integer> runs =
                Stream.of(in.readLine().split(" ")).map(Integer::valueOf).toList();
        exitAtEndOf(in);
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf())) {
            warnIfNoWorkerComes(spark, out);
            run(spark, Path.of(args[0]), runs, out);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            out.println("error "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            throw e;
        }
    }

    /** A run is a partition, so it is reported when it ends, and a lost worker costs only the runs that it was on. */
    private static void run(JavaSparkContext spark, Path bundle, List<Integer> runs, PrintStream out) {
        spark.sc().addArchive(bundle.toUri().toString());
        Function2<Object, String, BoxedUnit> report = (partition, result) -> {
            out.println("result " + runs.get((Integer) partition) + " " + result);
            return BoxedUnit.UNIT;
        };
        spark.sc()
                .runJob(
                        spark.parallelize(runs, runs.size()).rdd(),
                        new BundledRun(String.valueOf(bundle.getFileName())),
                        report,
                        ClassTag.apply(String.class));
    }

    private static void exitAtEndOf(BufferedReader in) {
        Thread watcher = new Thread(() -> {
            try {
                in.transferTo(Writer.nullWriter());
            } catch (IOException e) {
                System.err.println("The sweep's pipe broke: " + e);
            }
            System.exit(0);
        });
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Spark waits for workers for ever, and says so only in its log. */
    private static void warnIfNoWorkerComes(JavaSparkContext spark, PrintStream out) {
        CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(() -> {
            // The driver counts as one executor.
            if (!spark.isLocal() && spark.sc().statusTracker().getExecutorInfos().length < 2) {
                out.println("warning no worker has joined in " + PATIENCE_SECONDS + " s, and the sweep goes on waiting;"
                        + " a worker needs a free core, enough memory and a route back to this machine");
            }
        });
    }
}
