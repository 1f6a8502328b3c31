/** Plots and self-contained HTML reports that open offline. Start at {@link dev.spiketwin.report.Report}. */
package dev.spiketwin.report;
