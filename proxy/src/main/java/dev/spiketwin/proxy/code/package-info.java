/** Transcoding: signals into spikes, and windows of spikes into values. */
package dev.spiketwin.proxy.code;
