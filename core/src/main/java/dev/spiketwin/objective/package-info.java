/** Declared goals: a search for a configuration that meets one, and its validation on fresh data. */
package dev.spiketwin.objective;
