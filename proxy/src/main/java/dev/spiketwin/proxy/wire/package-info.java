/** What crosses the network on any transport: JSON, its limits, SenML, and the refusals. */
package dev.spiketwin.proxy.wire;
