/** Files in and out. {@link dev.spiketwin.format.Records} opens a recording of any format. */
package dev.spiketwin.format;
