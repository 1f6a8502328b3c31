package dev.spiketwin.sweep.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** A kind of run. Those that core cannot see, such as studies, are found as services. */
public interface Task {
    /** Its name in a sweep file. */
    String name();

    /** Without the changes of biases, which are too many to list. */
    List<Setting> settings();

    default boolean takesBiases() {
        return false;
    }

    /** The most specimens that one run may use, counting up from its chip seed. */
    default int chipsPerRun() {
        return 1;
    }

    /** What a run with these settings measures, the most telling first. */
    List<String> metrics(Settings settings);

    /** Whether a run may measure this too, which only running it can tell. */
    default boolean mayMeasure(String metric) {
        return false;
    }

    /** Checks the settings and opens their files. It is called for every run before the first starts, so it is quick. */
    Job prepare(Settings settings, Inputs inputs);

    /** One run, on one thread. Its metrics and warnings depend on nothing but its settings and inputs. */
    @FunctionalInterface
    interface Job {
        Map<String, Double> run(Consumer<String> warnings);
    }

    static List<Task> all() {
        List<Task> tasks = new ArrayList<>(List.of(new DetectorTask(), new EmulationTask()));
        ServiceLoader.load(Task.class, Task.class.getClassLoader()).forEach(tasks::add);
        return tasks;
    }
}
