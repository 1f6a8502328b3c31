/** The pages that commands write. Not API. */
package dev.spiketwin.report.internal;
