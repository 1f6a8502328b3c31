/**
 * The twin of Spikey, an accelerated analog chip (Pfeil 2015). {@link dev.spiketwin.device.spikey.SpikeyMapper} fits a
 * network onto it, and {@link dev.spiketwin.device.spikey.SpikeyTwin} runs it.
 */
package dev.spiketwin.device.spikey;
