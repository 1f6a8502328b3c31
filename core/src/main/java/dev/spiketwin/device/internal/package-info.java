/** What the devices share. Not API. */
package dev.spiketwin.device.internal;
