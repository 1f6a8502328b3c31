/** What a run does, and the settings and files that it takes. Not API. */
@NullMarked
package dev.spiketwin.sweep.internal.task;

import org.jspecify.annotations.NullMarked;
