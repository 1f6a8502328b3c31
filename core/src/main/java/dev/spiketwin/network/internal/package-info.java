/** Storage that the engine shares with network descriptions. Not API. */
package dev.spiketwin.network.internal;
