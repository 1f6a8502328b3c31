package dev.spiketwin.detect;

import java.util.Locale;

/** What lies between the encoder and the readout. */
public enum ReservoirKind {
    /** Randomly wired pools of neurons on the chip. */
    RANDOM,
    /** Neurons on the chip that are wired to imitate an echo state network, by reservoir transfer. */
    TRANSFER,
    /** A leaky echo state network in software, for comparison. */
    ESN,
    /** Nothing: the readout sees the input spikes. It shows what a reservoir adds. */
    NONE;

    /** The name on the command line and in files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
