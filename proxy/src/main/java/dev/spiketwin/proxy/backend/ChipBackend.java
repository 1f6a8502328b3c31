package dev.spiketwin.proxy.backend;

import dev.spiketwin.device.Device;
import dev.spiketwin.device.DeviceDescription;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;
import java.util.function.Function;

/** Either chip's twin, with the names that its network gave to channels and neurons. */
final class ChipBackend implements Backend {
    /**
     * How the network meets the outside.
     *
     * @param feeds the twin's input addresses for each channel
     */
    record Wiring(Function<JsonField, int[]> inputs, Function<JsonField, int[]> outputs, List<int[]> feeds) {}

    private final Device<?> twin;
    private final Wiring wiring;
    private final Facts facts;
    private final long startUs;
    private long spikes;

    ChipBackend(Device<?> twin, Wiring wiring, BackendKind.Setting setting, List<String> notes) {
        DeviceDescription chip = twin.describe();
        this.twin = twin;
        this.wiring = wiring;
        facts = new Facts(chip.chip(), chip.chipSeed(), setting.noise(), chip.stepMicros(), 0, chip.limits(), notes);
        startUs = setting.startUs();
        if (startUs % chip.stepMicros() != 0) {
            throw Problem.conflict("the clock is at " + startUs + " us, between two steps of " + chip.stepMicros()
                    + " us; reset first");
        }
    }

    static int stepUs(JsonField network) {
        return network.get("stepUs").or(Simulation.DEFAULT_STEP_MICROS).integer(10, 1000);
    }

    @Override
    public Facts describe() {
        return facts;
    }

    @Override
    public int[] inputs(JsonField target) {
        return wiring.inputs().apply(target);
    }

    @Override
    public int[] outputs(JsonField source) {
        return wiring.outputs().apply(source);
    }

    @Override
    public void inject(long timeUs, int channel) {
        for (int address : wiring.feeds().get(channel)) {
            twin.inject(timeUs - startUs, address);
        }
    }

    @Override
    public void advanceTo(long timeUs, Output output) {
        twin.advanceTo(timeUs - startUs, (spikeUs, address) -> {
            spikes++;
            output.accept(startUs + spikeUs, address);
        });
    }

    @Override
    public Usage usage() {
        return new Usage(spikes, twin.modelledEnergyJoules());
    }
}
