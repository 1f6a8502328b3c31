/** The road to a real board: a model's files for cAER, and the way back from what the board then recorded. */
package dev.spiketwin.format.board;
