package dev.spiketwin.studies;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.spikey.SpikeyTwin;

/**
 * One repetition of an experiment, on its own specimen of the chip and with its own noise.
 *
 * @param index counted from 0
 * @param calibration the constants for a DYNAP-SE that is not a particular board
 */
public record Replicate(int index, long chipSeed, long seed, Calibration calibration) {
    /** Its DYNAP-SE, with the default trial. */
    public DynapseTwin.Builder dynapse() {
        return dynapse(calibration);
    }

    /** The same specimen with the constants of a particular board. */
    public DynapseTwin.Builder dynapse(Calibration board) {
        return DynapseTwin.builder().calibration(board).chipSeed(chipSeed);
    }

    /** Its Spikey, with the default trial. */
    public SpikeyTwin.Builder spikey() {
        return SpikeyTwin.builder().chipSeed(chipSeed);
    }
}
