/** The experiments of Liu (2019), and the controls that his conclusion asks for. */
package dev.spiketwin.studies.liu;
