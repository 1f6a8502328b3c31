/** What the commands do with the board's files. Not API. */
package dev.spiketwin.format.internal.board;
