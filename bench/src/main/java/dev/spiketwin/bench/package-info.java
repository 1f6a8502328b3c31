/** The instruments behind docs/speed.md, started by {@code bench/run}. They are not shipped. */
package dev.spiketwin.bench;
