package dev.spiketwin.detect.keyword;

/** A layer of the keyword network (Nilsson 2023, paper D, figure 1). */
public enum Layer {
    /** The 32 input channels. */
    FORMANTS,

    /** A time-difference encoder for each ordered pair of channels up to three apart. */
    TDE,

    /** Six mismatched copies of a neuron for each run of four channels, with an E-I element for each. */
    EI_1,

    /** The same again, on each copy of the first E-I layer. */
    EI_2
}
