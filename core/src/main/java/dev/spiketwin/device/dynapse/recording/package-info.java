/** What to do with a board's spikes: filter them, cut them into trials and rebuild the input. */
package dev.spiketwin.device.dynapse.recording;
