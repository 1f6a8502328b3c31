/** Summaries and plots of every file that the library reads. Not API. */
package dev.spiketwin.report.internal.inspect;
