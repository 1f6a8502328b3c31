/** The tasks that an objective can name, shared with the command line and the service. Not API. */
package dev.spiketwin.objective.internal;
