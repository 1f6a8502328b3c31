/** The IDX files in which MNIST and its relatives are published. */
package dev.spiketwin.format.idx;
