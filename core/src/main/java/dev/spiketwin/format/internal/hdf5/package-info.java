/**
 * The part of HDF5 that NIR files use, after the HDF5 File Format Specification 3.0: groups, and arrays of numbers or
 * text. It is our own so that every size in a damaged file is checked before it is believed. Not API.
 */
package dev.spiketwin.format.internal.hdf5;
