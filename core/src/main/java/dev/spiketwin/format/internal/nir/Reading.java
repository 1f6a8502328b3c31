package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.EnumSet;
import java.util.Set;

/**
 * What a NIR file cannot say about how it is meant. A step of 0 is one that was not given.
 *
 * @param sourceStepSeconds a spike is an input of 1 for this long
 */
public record Reading(int stepMicros, double sourceStepSeconds, double timeUnitSeconds, Set<Choice> choices) {
    public enum Choice {
        /** A spike is an impulse of area 1. */
        IMPULSES,
        SUBTRACTION,
        EULER,
        /** The inputs take values instead of spikes. */
        VALUES,
        /** The network that our exports keep in their metadata is left aside. */
        NODES_ONLY
    }

    public Reading {
        if (choices.contains(Choice.IMPULSES) && sourceStepSeconds != 0) {
            throw new InputException(
                    "a spike is either an impulse or lasts for the source's time step; give one of them");
        }
    }

    public Reading() {
        this(0, 0, 1, Set.of());
    }

    public Reading withStepMicros(int micros) {
        Require.inRange("the time step in microseconds", micros, 1, 1_000_000);
        return new Reading(micros, sourceStepSeconds, timeUnitSeconds, choices);
    }

    public Reading withSourceStepSeconds(double seconds) {
        Require.inRange("the source's time step in seconds", seconds, 1e-6, 1);
        return new Reading(stepMicros, seconds, timeUnitSeconds, choices);
    }

    public Reading withTimeUnitSeconds(double seconds) {
        Require.inRange("the unit of time in seconds", seconds, 1e-6, 1);
        return new Reading(stepMicros, sourceStepSeconds, seconds, choices);
    }

    public Reading with(Choice choice) {
        Set<Choice> more = EnumSet.of(choice);
        more.addAll(choices);
        return new Reading(stepMicros, sourceStepSeconds, timeUnitSeconds, Set.copyOf(more));
    }

    boolean has(Choice choice) {
        return choices.contains(choice);
    }

    /** Whether it says anything about the nodes, so that it is they that are to be run. */
    boolean isAboutNodes() {
        return sourceStepSeconds != 0 || timeUnitSeconds != 1 || !choices.isEmpty();
    }
}
