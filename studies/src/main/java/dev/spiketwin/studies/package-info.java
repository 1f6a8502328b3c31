/** The experiments of four theses, written against the public API of core. These classes are not API. */
package dev.spiketwin.studies;
