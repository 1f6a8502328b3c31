/**
 * Timing circuits that use mismatch instead of fighting it: delays from a pair of synapses, detectors of intervals and
 * spike patterns, and the searches that choose their neurons and CAM slots on a given specimen.
 */
package dev.spiketwin.circuit;
