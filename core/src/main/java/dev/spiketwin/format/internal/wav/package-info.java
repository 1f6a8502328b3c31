/** Uncompressed WAV audio. */
package dev.spiketwin.format.internal.wav;
