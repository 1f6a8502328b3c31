/** Tables of text as people save them: signals, labels and other rows of numbers. */
package dev.spiketwin.format.internal.csv;
