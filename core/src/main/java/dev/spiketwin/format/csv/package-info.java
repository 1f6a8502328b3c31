/** Tables of signals, spikes and labelled examples. What is written stays text in a spreadsheet and reads back exactly. */
package dev.spiketwin.format.csv;
