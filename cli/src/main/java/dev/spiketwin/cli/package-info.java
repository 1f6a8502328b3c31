/** Argument parsing and printing. The command line is stable; these classes are not API. */
package dev.spiketwin.cli;
