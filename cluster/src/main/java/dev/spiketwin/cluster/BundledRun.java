package dev.spiketwin.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.apache.spark.SparkFiles;
import scala.Function1;
import scala.collection.Iterator;

/** The task on an executor. It loads the bundle's code apart from Spark's, so a run has the libraries it has at home. */
final class BundledRun implements Function1<Iterator<Integer>, String>, Serializable {
    private static final long serialVersionUID = 1;
    private static final String CLASS_PATH_FILE = "classpath.txt";
    private static final String WORKER_CLASS = "dev.spiketwin.sweep.internal.spark.BundleWorker";

    /** One for each executor, so that its runs share compiled code and opened inputs. */
    private static final Map<String, IntFunction<?>> WORKERS = new ConcurrentHashMap<>();

    private final String bundleName;

    BundledRun(String bundleName) {
        this.bundleName = bundleName;
    }

    @Override
    public String apply(Iterator<Integer> run) {
        IntFunction<?> worker = WORKERS.computeIfAbsent(bundleName, name -> load(Path.of(SparkFiles.get(name))));
        return (String) worker.apply(run.next());
    }

    private static IntFunction<?> load(Path bundle) {
        try {
            List<URL> classPath = new ArrayList<>();
            for (String entry : Files.readAllLines(bundle.resolve(CLASS_PATH_FILE))) {
                classPath.add(bundle.resolve(entry).toUri().toURL());
            }
            ClassLoader loader =
                    new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            return (IntFunction<?>)
                    loader.loadClass(WORKER_CLASS).getConstructor(Path.class).newInstance(bundle);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "a worker cannot load the sweep: " + (e.getCause() == null ? e : e.getCause()), e);
        }
    }
}
