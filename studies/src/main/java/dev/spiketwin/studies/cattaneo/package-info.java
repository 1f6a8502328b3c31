/** The experiments of Cattaneo (2018): time constants, memory, and three classification tasks. */
package dev.spiketwin.studies.cattaneo;
