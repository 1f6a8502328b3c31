/**
 * The main job: a {@link dev.spiketwin.detect.Trainer} makes a {@link dev.spiketwin.detect.Model}, whose streaming
 * {@link dev.spiketwin.detect.Detector} finds events in a signal and tells the targets from the rest.
 */
package dev.spiketwin.detect;
