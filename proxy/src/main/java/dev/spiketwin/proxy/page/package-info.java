/** The page at "/", and the examples that it starts and plays. */
package dev.spiketwin.proxy.page;
