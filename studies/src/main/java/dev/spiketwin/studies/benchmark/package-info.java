/** The networks by which simulators are timed, built on the same public API as any other. */
package dev.spiketwin.studies.benchmark;
