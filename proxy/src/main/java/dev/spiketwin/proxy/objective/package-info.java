/** The objectives that are declared for systems, and the jobs that pursue and validate them. */
package dev.spiketwin.proxy.objective;
