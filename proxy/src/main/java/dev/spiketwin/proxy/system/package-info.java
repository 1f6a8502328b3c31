/** The hosted systems: their configuration, their transient state, and what requests of any transport do to them. */
package dev.spiketwin.proxy.system;
