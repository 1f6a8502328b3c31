/** What all chip twins have in common. */
package dev.spiketwin.device;
