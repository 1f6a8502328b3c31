/** A sweep's file, plan, journal, table and report. Not API. */
@NullMarked
package dev.spiketwin.sweep.internal;

import org.jspecify.annotations.NullMarked;
