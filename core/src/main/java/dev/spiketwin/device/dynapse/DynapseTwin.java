package dev.spiketwin.device.dynapse;

import dev.spiketwin.InputException;
import dev.spiketwin.device.Device;
import dev.spiketwin.device.DeviceDescription;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.engine.internal.SpikeQueue;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Network;
import dev.spiketwin.spike.SpikeSink;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * One specimen of the DYNAP-SE board. An input address is a {@link GeneratorAddress#code}, and an output address a
 * {@link NeuronAddress#index}.
 *
 * <pre>{@code
 * DynapseTwin twin = DynapseTwin.builder().chipSeed(7).build(config);
 * twin.inject(stimulus);
 * Spikes recorded = twin.advanceTo(2_000_000);
 * }</pre>
 */
public final class DynapseTwin implements Device<DynapseConfig> {
    /** The temperature at which the calibrations hold. */
    public static final double DEFAULT_CELSIUS = 25;

    private static final double MAX_SETTLING_SECONDS = 3600;

    private final Specimen specimen;
    private final int stepMicros;
    private final Set<NeuronAddress> watched;
    private final SpikeQueue queued = new SpikeQueue();
    private long noiseSeed;
    private LoadedBoard board;
    private EventCounts underEarlierConfigs = EventCounts.NONE;

    /** The twin's clock minus the simulation's, which starts anew with each configuration and runs while settling. */
    private long offsetMicros;

    private DynapseTwin(Builder settings, DynapseConfig config) {
        specimen = new Specimen(settings.calibration, settings.chipSeed, new Temperature(settings.celsius));
        stepMicros = settings.stepMicros;
        watched = Set.copyOf(settings.watched);
        noiseSeed = settings.noiseSeed;
        board = new LoadedBoard(specimen, config, watched, noiseSeed, stepMicros);
    }

    public static Builder builder() {
        return new Builder();
    }

    @Override
    public DeviceDescription describe() {
        Map<String, Integer> limits = Map.of(
                "neurons", NeuronAddress.NEURONS,
                "cores", CoreAddress.CORES,
                "cams_per_neuron", Connection.CAMS_PER_NEURON,
                "target_chips_per_neuron", RoutingTable.TARGET_CHIPS_PER_NEURON);
        return new DeviceDescription("DYNAP-SE", specimen.chipSeed(), stepMicros, limits);
    }

    @Override
    public void configure(DynapseConfig config) {
        LoadedBoard loaded = new LoadedBoard(specimen, config, watched, noiseSeed, stepMicros);
        underEarlierConfigs = eventCounts();
        offsetMicros = timeMicros();
        board = loaded;
    }

    /** Lets time pass without input, output or a move of the clock, as a real board idles before an experiment. */
    public void settle(double seconds) {
        long nowMicros = timeMicros();
        board.idle(Math.round(1e6 * Require.inRange("the settling time", seconds, 0, MAX_SETTLING_SECONDS)));
        offsetMicros = nowMicros - board.simulation.timeMicros();
    }

    @Override
    public void inject(long timeMicros, int address) {
        Require.inRange("the generator address", address, 0, GeneratorAddress.MAX_CODE);
        if (timeMicros < timeMicros()) {
            throw new InputException(
                    "an event at " + timeMicros + " us lies in the past; the clock is at " + timeMicros() + " us");
        }
        queued.add(timeMicros, address);
    }

    @Override
    public void advanceTo(long timeMicros, SpikeSink output) {
        long endMicros = timeMicros - timeMicros % stepMicros;
        queued.takeBefore(endMicros, (eventMicros, code) -> board.send(eventMicros - offsetMicros, code));
        board.advanceTo(endMicros - offsetMicros, offsetMicros, output);
    }

    @Override
    public long timeMicros() {
        return board.simulation.timeMicros() + offsetMicros;
    }

    /** A neuron's membrane current now. The neuron must have an input or be {@linkplain Builder#watch watched}. */
    public double membranePicoamps(NeuronAddress neuron) {
        return board.membranePicoamps(neuron);
    }

    /** The same as a voltage above reset, which is what an oscilloscope on the board shows. */
    public double membraneMillivolts(NeuronAddress neuron) {
        return internalMillivolts(membranePicoamps(neuron));
    }

    /**
     * What the oscilloscope shows for a membrane current. Not API.
     *
     * @hidden
     */
    public double internalMillivolts(double membranePicoamps) {
        double floor = (float) specimen.calibration().get(CircuitConstant.FLOOR_PA);
        return 1e3
                * Silicon.SLOPE_VOLTS
                * specimen.temperature().thermalFactor()
                * StrictMath.log(membranePicoamps / floor);
    }

    public double temperatureCelsius() {
        return specimen.temperature().celsius();
    }

    public Calibration calibration() {
        return specimen.calibration();
    }

    public double synapsePicoamps(NeuronAddress neuron, SynapseType type) {
        return board.synapsePicoamps(neuron, type);
    }

    /**
     * What the engine runs: "neurons", and a "generator" with a channel for each core and tag. Not API.
     *
     * @hidden
     */
    public Network internalNetwork() {
        return board.description;
    }

    /**
     * The {@link NeuronAddress#index} of each of those neurons. Not API.
     *
     * @hidden
     */
    public int[] internalAddresses() {
        return board.addresses.clone();
    }

    /** Since the last reset. */
    public EventCounts eventCounts() {
        return underEarlierConfigs.plus(board.counts());
    }

    @Override
    public double modelledEnergyJoules() {
        return 1e-12 * (double) eventCounts().energyPicojoules();
    }

    @Override
    public void reset(long newNoiseSeed) {
        noiseSeed = newNoiseSeed;
        board.reset(newNoiseSeed);
        queued.clear();
        underEarlierConfigs = EventCounts.NONE;
        offsetMicros = 0;
    }

    /** Chooses the specimen and the trial. One builder can make many twins. */
    public static final class Builder {
        private static final int MAX_STEP_MICROS = 10_000;
        private static final double MIN_CELSIUS = -40;
        private static final double MAX_CELSIUS = 125;

        private final Set<NeuronAddress> watched = new HashSet<>();
        private Calibration calibration = Calibration.standard();
        private long chipSeed = 1;
        private long noiseSeed = 1;
        private double celsius = DEFAULT_CELSIUS;
        private int stepMicros = Simulation.DEFAULT_STEP_MICROS;

        private Builder() {}

        public Builder calibration(Calibration constants) {
            calibration = constants;
            return this;
        }

        /** Picks the specimen, that is, its frozen mismatch. The default is 1. */
        public Builder chipSeed(long seed) {
            chipSeed = seed;
            return this;
        }

        /** Picks the first trial. The default is 1. */
        public Builder noiseSeed(long seed) {
            noiseSeed = seed;
            return this;
        }

        /**
         * The temperature of the chips, from -40 to 125; the default is 25. Warmth raises the thermal voltage, the bias
         * currents and all leakage, and moves each transistor's mismatch a little.
         */
        public Builder temperatureCelsius(double degrees) {
            celsius = Require.inRange("the temperature in degrees Celsius", degrees, MIN_CELSIUS, MAX_CELSIUS);
            return this;
        }

        /** The default is 100. */
        public Builder stepMicros(int micros) {
            stepMicros = Require.inRange("the time step in microseconds", micros, 1, MAX_STEP_MICROS);
            return this;
        }

        /** Simulates a neuron even if it has no input, so that its currents can be read. */
        public Builder watch(NeuronAddress neuron) {
            if (neuron.isVirtual()) {
                throw new InputException(neuron + " is virtual and has no membrane to watch");
            }
            watched.add(neuron);
            return this;
        }

        public DynapseTwin build(DynapseConfig config) {
            return new DynapseTwin(this, config);
        }
    }
}
