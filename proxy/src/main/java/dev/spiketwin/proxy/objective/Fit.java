package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.objective.internal.CircuitTask;
import dev.spiketwin.objective.internal.EventTask;
import dev.spiketwin.objective.internal.KeywordTask;
import dev.spiketwin.objective.internal.Specimen;
import dev.spiketwin.objective.internal.Task;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Models;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * How a task meets a system as it stood at one moment. Jobs work on twins of that specimen, never on the system itself.
 *
 * @param <S> a solution
 */
sealed interface Fit<S> permits CircuitFit, DetectorFit, KeywordFit {
    /** Refuses a task that the system cannot take. */
    static Fit<?> of(Task<?> task, HostedSystem system, Models models) {
        Moment moment = Moment.of(system);
        if (task instanceof CircuitTask circuit) {
            return new CircuitFit(circuit, moment);
        }
        return task instanceof EventTask events
                ? new DetectorFit(events, moment, models)
                : new KeywordFit((KeywordTask) task, moment);
    }

    Task<S> task();

    Moment moment();

    Specimen specimen();

    /** What the system runs, to be validated. */
    S inUse();

    /** Makes a solution the system's next revision, and returns that; nothing if no system runs such a solution. */
    OptionalLong apply(S solution, String objective);

    /** The file of a solution that the client takes away. */
    default Optional<ObjectNode> file(S solution) {
        return Optional.empty();
    }
}
