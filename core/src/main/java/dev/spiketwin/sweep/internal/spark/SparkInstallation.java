package dev.spiketwin.sweep.internal.spark;

import dev.spiketwin.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where Spark and our application for it are.
 *
 * @param home laid out like {@code SPARK_HOME}, with Spark in {@code jars}
 */
public record SparkInstallation(Path home, Path applicationJar) {
    /** Names the folder of the application, in which a checkout's build also puts a Spark. */
    public static final String FOLDER_PROPERTY = "spiketwin.cluster";

    private static final String ADVICE = "unpack Apache Spark 4.3 and set SPARK_HOME to its folder";

    /** Prefers the user's own Spark, {@code sparkHome}, since a driver should be of its cluster's version. */
    public static SparkInstallation find(Path folder, @Nullable String sparkHome) {
        Path jar = folder.resolve("spiketwin-cluster.jar");
        if (!Files.isRegularFile(jar)) {
            throw new InputException(
                    "--master needs " + jar + ", which this installation lacks; use the release archive or"
                            + " ./spiketwin in a checkout, or leave out --master to run on threads");
        }
        boolean isNamed = sparkHome != null && !sparkHome.isBlank();
        Path home = isNamed ? Path.of(sparkHome) : folder.resolve("spark");
        if (!holdsSpark(home.resolve("jars"))) {
            throw new InputException(
                    isNamed
                            ? "SPARK_HOME is " + home + ", which has no jars/spark-core_2.13-4.*.jar; " + ADVICE
                            : "--master needs Spark, which is too large to come with Spiketwin; " + ADVICE
                                    + ", or leave out --master to run on threads");
        }
        return new SparkInstallation(home.toAbsolutePath(), jar.toAbsolutePath());
    }

    /** As the property says, or else {@code cluster} beside the jar that Java was started with. */
    public static Path defaultFolder() {
        String named = System.getProperty(FOLDER_PROPERTY);
        String first = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
        return named != null ? Path.of(named) : Path.of(first).toAbsolutePath().resolveSibling("cluster");
    }

    private static boolean holdsSpark(Path jars) {
        try (Stream<Path> files = Files.list(jars)) {
            return files.anyMatch(file -> String.valueOf(file.getFileName()).startsWith("spark-core_2.13-4."));
        } catch (IOException e) {
            return false;
        }
    }
}
