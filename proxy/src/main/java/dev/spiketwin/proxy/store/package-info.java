/** What outlives the process, in one SQLite database: systems, models, events, snapshots and other documents. */
package dev.spiketwin.proxy.store;
