/** Learning from the activity of networks: linear readouts, echo state networks and fitting. */
package dev.spiketwin.learn;
