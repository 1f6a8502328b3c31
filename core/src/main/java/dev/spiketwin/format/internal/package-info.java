/** What the readers and writers share. Not API: anything here may change in any release. */
package dev.spiketwin.format.internal;
