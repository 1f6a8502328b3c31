/** The European Data Format: EDF (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003), and BioSemi's 24-bit BDF. */
package dev.spiketwin.format.internal.edf;
