/** A system's WebSocket: input, and subscriptions to its events, spikes and samples. */
package dev.spiketwin.proxy.stream;
