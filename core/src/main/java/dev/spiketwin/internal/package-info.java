/** Helpers shared between packages. Not API: anything here may change in any release. */
package dev.spiketwin.internal;
