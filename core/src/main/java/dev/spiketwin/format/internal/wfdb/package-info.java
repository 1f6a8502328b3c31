/** PhysioNet's WFDB records and annotation files, after header(5), signal(5) and annot(5) of its Applications Guide. */
package dev.spiketwin.format.internal.wfdb;
