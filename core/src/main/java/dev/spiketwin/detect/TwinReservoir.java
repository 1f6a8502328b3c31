package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.EventCounts;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.Optional;

/** A reservoir on the DYNAP-SE twin. */
final class TwinReservoir implements Reservoir {
    private static final int UP_CODE = GeneratorAddress.of(Chip.UP).code();
    private static final int DOWN_CODE = GeneratorAddress.of(Chip.DOWN).code();

    private final DynapseTwin twin;
    private final PoolCounter counter;
    private final long startMicros;

    TwinReservoir(Chip chip, long startMicros, SpikeSink observer) {
        this.startMicros = startMicros;
        twin = DynapseTwin.builder()
                .calibration(chip.calibration())
                .chipSeed(chip.chipSeed())
                .noiseSeed(chip.noiseSeed())
                .stepMicros(chip.stepMicros())
                .build(chip.config());
        counter = new PoolCounter(chip.pools(), (micros, neuron) -> observer.accept(startMicros + micros, neuron));
    }

    static int generatorCode(int direction) {
        return direction == ThresholdEncoder.UP ? UP_CODE : DOWN_CODE;
    }

    @Override
    public void accept(long timeMicros, int direction) {
        twin.inject(timeMicros - startMicros, generatorCode(direction));
    }

    @Override
    public void advanceTo(long endMicros, short[] activity) {
        twin.advanceTo(endMicros - startMicros, counter);
        counter.drainTo(activity);
    }

    @Override
    public Optional<EventCounts> eventCounts() {
        return Optional.of(twin.eventCounts());
    }
}
