/** Read-only GraphQL over systems, their configuration, events, snapshots and spikes. */
package dev.spiketwin.proxy.graph;
