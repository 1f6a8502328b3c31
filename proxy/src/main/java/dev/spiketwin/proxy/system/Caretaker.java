package dev.spiketwin.proxy.system;

import dev.spiketwin.InputException;
import dev.spiketwin.proxy.store.Retention;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.wire.Problem;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The work that no request asks for: moving paced clocks, storing what a full disk held up, and retention. */
public final class Caretaker implements AutoCloseable {
    private static final long TICK_MILLIS = 10;
    private static final long ROUND_MILLIS = 500;

    private final Systems systems;
    private final Store store;
    private final Retention retention;
    private final Consumer<String> warnings;
    private final ScheduledExecutorService timer =
            Executors.newScheduledThreadPool(2, task -> new Thread(task, "spiketwin-caretaker"));
    private final ExecutorService pacers = Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(), task -> new Thread(task, "spiketwin-pacer"));
    private final Set<HostedSystem> pacing = ConcurrentHashMap.newKeySet();

    /** The last event of each system when it was last tidied. Only the round touches it. */
    private Map<HostedSystem, Long> tidied = Map.of();

    private volatile List<String> troubles = List.of();

    @SuppressWarnings("FutureReturnValueIgnored") // Both tasks catch their own failures.
    public Caretaker(Systems systems, Store store, Retention retention, Consumer<String> warnings) {
        this.systems = systems;
        this.store = store;
        this.retention = retention;
        this.warnings = warnings;
        timer.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
        timer.scheduleWithFixedDelay(this::round, ROUND_MILLIS, ROUND_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** What needs the operator's attention, in words that give no path away. */
    public List<String> troubles() {
        Stream<String> blocked = systems.all().stream().flatMap(system -> system.journal().trouble().stream());
        return Stream.concat(blocked, troubles.stream()).distinct().toList();
    }

    private void tick() {
        for (HostedSystem system : systems.all()) {
            if (system.isPaced() && pacing.add(system)) {
                pacers.execute(() -> pace(system));
            }
        }
    }

    private void pace(HostedSystem system) {
        try {
            system.keepPace();
        } catch (RuntimeException | OutOfMemoryError e) {
            // A refusal means a full store or a deleted system, and both have been told already.
            Problem.of(e, warnings);
        } finally {
            pacing.remove(system);
        }
    }

    private void round() {
        Map<String, String> found = new LinkedHashMap<>();
        Map<HostedSystem, Long> nowTidied = new HashMap<>();
        for (HostedSystem system : systems.all()) {
            long lastId = system.journal().lastId();
            // Retention comes first, because it may make the room that the rest needs.
            if (Objects.equals(tidied.get(system), lastId)
                    || attempt(() -> retention.apply(store, system.journal()), found)) {
                nowTidied.put(system, lastId);
            }
            if (system.journal().trouble().isPresent()) {
                attempt(system.journal()::commit, found);
            }
        }
        found.forEach((trouble, detail) -> {
            if (!troubles.contains(trouble)) {
                warnings.accept(detail);
            }
        });
        tidied = nowTidied;
        troubles = List.copyOf(found.keySet());
    }

    private boolean attempt(Runnable task, Map<String, String> found) {
        try {
            task.run();
            return true;
        } catch (InputException e) {
            found.put("the archive cannot be written", e.getMessage() + "; old snapshots stay in the store");
        } catch (RuntimeException | OutOfMemoryError e) {
            Problem problem = Problem.of(e, warnings);
            if (problem.status() >= 500) {
                found.put(problem.detail(), problem.detail());
            }
        }
        return false;
    }

    @Override
    public void close() {
        try {
            for (ExecutorService threads : List.of(timer, pacers)) {
                threads.shutdown();
                threads.awaitTermination(1, TimeUnit.MINUTES);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
