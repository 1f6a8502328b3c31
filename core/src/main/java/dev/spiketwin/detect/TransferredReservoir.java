package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.learn.transfer.ChipStudent;
import dev.spiketwin.learn.transfer.ChipTransfer;
import dev.spiketwin.learn.transfer.HeldNoise;
import dev.spiketwin.learn.transfer.Teachers;

/** Designs a reservoir on the chip by reservoir transfer (Liu 2019), from a teacher that holds the latest input. */
final class TransferredReservoir {
    private static final int POOLS = 24;
    private static final int NEURONS_PER_POOL = 10;
    private static final double SYNAPSE_TAU_SECONDS = 0.03;

    /** The readouts look back by themselves. A longer or finer memory made the student ring, and detection worse. */
    private static final double WINDOW_SECONDS = 0.15;

    private static final int ORDER = 3;
    private static final double NOISE_SECONDS = 30;
    private static final double NOISE_HOLD_SECONDS = 0.05;
    private static final double NOISE_RATE_HZ = 150;

    private TransferredReservoir() {}

    static Chip design(TrainerSettings settings) {
        ChipStudent student = ChipStudent.standard(settings.calibration, POOLS, NEURONS_PER_POOL, SYNAPSE_TAU_SECONDS);
        DynapseConfig config = ChipTransfer.of(
                        Teachers.window(POOLS, WINDOW_SECONDS, ORDER, settings.wiringSeed),
                        student,
                        HeldNoise.of(settings.wiringSeed, NOISE_SECONDS, NOISE_HOLD_SECONDS, NOISE_RATE_HZ),
                        settings.calibration)
                .runOn(DynapseTwin.builder()
                        .calibration(settings.calibration)
                        .chipSeed(settings.chipSeed)
                        .noiseSeed(settings.noiseSeed)
                        .stepMicros(settings.stepMicros));
        return settings.onChip(config, student.pools());
    }
}
