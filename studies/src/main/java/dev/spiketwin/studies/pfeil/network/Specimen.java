package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.spikey.SpikeyCalibration;
import dev.spiketwin.device.spikey.SpikeyCalibrator;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.Network;
import dev.spiketwin.studies.Replicate;

/** The chip of one replicate, with what has been calibrated on it. */
record Specimen(Replicate replicate, SpikeyCalibration calibration) {
    private static final double USUAL_TAU_SECONDS = 0.010;

    static Specimen uncalibrated(Replicate replicate) {
        return new Specimen(replicate, SpikeyCalibration.none());
    }

    /** With its membrane time constants and line drivers calibrated. */
    static Specimen calibrated(Replicate replicate) {
        SpikeyCalibrator calibrator = uncalibrated(replicate).calibrator();
        SpikeyCalibration leaks = calibrator.membraneTimeConstants(SpikeyCalibration.none(), USUAL_TAU_SECONDS);
        return new Specimen(replicate, calibrator.drivers(leaks));
    }

    Specimen with(SpikeyCalibration other) {
        return new Specimen(replicate, other);
    }

    long seed(String purpose) {
        return Seeds.derive(replicate.seed(), purpose);
    }

    SpikeyTwin.Builder twin() {
        return replicate.spikey().noiseSeed(seed("noise"));
    }

    SpikeyCalibrator calibrator() {
        return SpikeyCalibrator.oneBlock(twin(), replicate.seed());
    }

    SpikeyMapper mapper() {
        return SpikeyMapper.oneBlock().withCalibration(calibration).withRoundingSeed(seed("rounding"));
    }

    SpikeyTwin load(Network network) {
        return load(mapper(), network);
    }

    SpikeyTwin load(SpikeyMapper mapper, Network network) {
        return twin().build(mapper.map(network));
    }
}
