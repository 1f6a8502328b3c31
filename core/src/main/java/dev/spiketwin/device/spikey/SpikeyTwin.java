package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.Device;
import dev.spiketwin.device.DeviceDescription;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.internal.ActivityRecorder;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.engine.internal.SpikeQueue;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One specimen of Spikey. As a {@link NetworkRunner} it speaks of the mapped network's populations and projections. As a
 * {@link Device}, an input address is an external line driver and an output address a neuron circuit, both of which
 * {@link SpikeyConfig} looks up.
 *
 * <pre>{@code
 * SpikeyTwin chip = SpikeyTwin.builder().chipSeed(7).build(SpikeyMapper.oneBlock().map(network));
 * int[] counts = chip.trial(input, stimulus, 1.0, noiseSeed).counts(cells);
 * }</pre>
 */
public final class SpikeyTwin implements Device<SpikeyConfig>, NetworkRunner {
    private final long chipSeed;
    private final int stepMicros;
    private final FixedPattern pattern;
    private final SpikeQueue queued = new SpikeQueue();
    private long noiseSeed;
    private LoadedChip chip;
    private ActivityRecorder recorder;
    private long earlierSynapticEvents;

    /** When the present configuration was loaded, which is when its simulation's clock began. */
    private long offsetMicros;

    private SpikeyTwin(Builder settings, SpikeyConfig config) {
        chipSeed = settings.chipSeed;
        stepMicros = settings.stepMicros;
        noiseSeed = settings.noiseSeed;
        pattern = new FixedPattern(settings.noise, chipSeed);
        chip = new LoadedChip(config, pattern, noiseSeed, stepMicros);
        recorder = new ActivityRecorder(config.network().populations(), stepMicros);
    }

    public static Builder builder() {
        return new Builder();
    }

    @Override
    public DeviceDescription describe() {
        Map<String, Integer> limits = Map.of(
                "blocks", Spikey.BLOCKS,
                "neurons", Spikey.NEURONS,
                "neurons_per_block", Spikey.NEURONS_PER_BLOCK,
                "drivers_per_block", Spikey.DRIVERS_PER_BLOCK,
                "weight_levels", Spikey.TOP_LEVEL + 1);
        return new DeviceDescription("Spikey", chipSeed, stepMicros, limits);
    }

    /** Also ends the recording of a membrane. */
    @Override
    public void configure(SpikeyConfig config) {
        long nowMicros = timeMicros();
        earlierSynapticEvents = synapticEvents();
        // Loading in the middle of a trial must not replay that trial's noise from its start.
        long seed = nowMicros == 0 ? noiseSeed : Seeds.derive(noiseSeed, nowMicros);
        chip = new LoadedChip(config, pattern, seed, stepMicros);
        recorder = new ActivityRecorder(config.network().populations(), stepMicros);
        offsetMicros = nowMicros;
    }

    public SpikeyConfig config() {
        return chip.config;
    }

    @Override
    public void inject(long timeMicros, int driver) {
        if (!chip.isExternal(Require.inRange("the line driver", driver, 0, Spikey.DRIVERS - 1))) {
            throw new InputException("line driver " + driver + " has no external source in this configuration");
        }
        requireNotPast(timeMicros);
        queued.add(timeMicros, driver);
    }

    @Override
    public void inject(Population input, Spikes spikes) {
        if (!input.isInput() || !config().network().populations().contains(input)) {
            throw new InputException("'" + input + "' is not an input of this network");
        }
        spikes.forEach((timeMicros, channel) -> {
            requireNotPast(timeMicros);
            Require.inRange("the input channel", channel, 0, input.size() - 1);
        });
        mergeIntoQueue(spikes, chip.driversOfChannels(input));
    }

    // The queue inserts from its end, so a second input's spikes would each pass nearly all of the first's.
    private void mergeIntoQueue(Spikes spikes, int[][] drivers) {
        Spikes.Builder merged = Spikes.builder();
        queued.takeBefore(Long.MAX_VALUE, merged);
        Spikes waiting = merged.build();
        int next = 0;
        for (int i = 0; i < spikes.size(); i++) {
            for (; next < waiting.size() && waiting.timeMicros(next) <= spikes.timeMicros(i); next++) {
                queued.add(waiting.timeMicros(next), waiting.address(next));
            }
            for (int driver : drivers[spikes.address(i)]) {
                queued.add(spikes.timeMicros(i), driver);
            }
        }
        for (; next < waiting.size(); next++) {
            queued.add(waiting.timeMicros(next), waiting.address(next));
        }
    }

    private void requireNotPast(long timeMicros) {
        if (timeMicros < timeMicros()) {
            throw new InputException(
                    "a spike at " + timeMicros + " us lies in the past; the clock is at " + timeMicros() + " us");
        }
    }

    @Override
    public void advanceTo(long timeMicros, SpikeSink output) {
        int[] circuits = config().layout.circuitOfNeuron;
        advance(timeMicros, (spikeMicros, neuron) -> output.accept(spikeMicros + offsetMicros, circuits[neuron]));
    }

    @Override
    public Activity run(double seconds) {
        List<Cell> cells = config().demands.neurons;
        SpikeSink[] sinks =
                cells.stream().map(cell -> recorder.sink(cell.population())).toArray(SpikeSink[]::new);
        SpikeSink sorter = (spikeMicros, neuron) -> sinks[neuron].accept(
                spikeMicros + offsetMicros, cells.get(neuron).index());
        return recorder.run(timeMicros(), seconds, timeMicros -> advance(timeMicros, sorter));
    }

    private void advance(long timeMicros, SpikeSink sink) {
        long endMicros = timeMicros - timeMicros % stepMicros;
        queued.takeBefore(endMicros, (eventMicros, driver) -> chip.send(eventMicros - offsetMicros, driver));
        chip.advanceTo(endMicros - offsetMicros, sink);
    }

    @Override
    public void recordMembrane(Population population, int neuron) {
        int number = config().demands.firstNeuron(population)
                + Require.inRange("the neuron", neuron, 0, population.size() - 1);
        recorder.recordMembrane(() -> chip.membraneMillivolts(number));
    }

    @Override
    public long timeMicros() {
        return chip.simulation.timeMicros() + offsetMicros;
    }

    /** The 4-bit weights now, by synapse number. */
    public int[] levels(Projection projection) {
        return chip.levels(
                config().demands.firstSynapse(projection), projection.synapses().size());
    }

    /** Rewrites the 4-bit weights, by synapse number. This is cheap enough to do after every trial. */
    public void setLevels(Projection projection, int[] levels) {
        int first = config().demands.firstSynapse(projection);
        if (levels.length != projection.synapses().size()) {
            throw new InputException(levels.length + " weights were given for "
                    + projection.synapses().size() + " synapses");
        }
        for (int level : levels) {
            Require.inRange("a synapse's level", level, 0, Spikey.TOP_LEVEL);
        }
        chip.setLevels(first, levels);
    }

    @Override
    public double[] weights(Projection projection) {
        double step = config().stepNanosiemens(projection);
        return Arrays.stream(levels(projection))
                .mapToDouble(level -> level * step)
                .toArray();
    }

    /** Rounds stochastically, with the same dice for a synapse each time, so that equal weights give equal levels. */
    @Override
    public void setWeights(Projection projection, double[] weights) {
        double step = config().stepNanosiemens(projection);
        double largest = largestWeight(projection);
        long seed = Seeds.derive(config().roundingSeed, config().demands.firstSynapse(projection));
        RandomStream random = Seeds.random(seed, "rewriting");
        int[] levels = new int[weights.length];
        for (int synapse = 0; synapse < levels.length; synapse++) {
            double weight = weights[synapse];
            if (!(weight >= 0 && weight <= largest * (1 + Demands.WEIGHT_TOLERANCE))) {
                throw new InputException("synapse " + synapse + " of " + projection + " was given " + weight
                        + " nS; expected 0 to its drivers' full scale, " + largest);
            }
            levels[synapse] = Levels.round(weight / step, random);
        }
        setLevels(projection, levels);
    }

    @Override
    public double largestWeight(Projection projection) {
        return Spikey.TOP_LEVEL * config().stepNanosiemens(projection);
    }

    /** How many spikes have been sent since the last reset, each counted once for every synapse of its rows. */
    public long synapticEvents() {
        return earlierSynapticEvents + chip.synapticEvents();
    }

    /** How long the real chip would have run since the last reset. */
    public double hardwareSeconds() {
        return SpeedUp.STANDARD.hardwareSeconds(timeMicros() / 1e6);
    }

    @Override
    public double modelledEnergyJoules() {
        return SpikeyEnergy.CHIP_WATTS * hardwareSeconds();
    }

    /** Weights stay, whether written or learnt; the STDP accumulators are cleared. */
    @Override
    public void reset(long newNoiseSeed) {
        noiseSeed = newNoiseSeed;
        chip.reset(newNoiseSeed);
        queued.clear();
        earlierSynapticEvents = 0;
        offsetMicros = 0;
    }

    /** Chooses the specimen and the trial. One builder can make many twins. */
    public static final class Builder {
        private static final int MAX_STEP_MICROS = 1000;

        private SpikeyNoise noise = SpikeyNoise.standard();
        private long chipSeed = 1;
        private long noiseSeed = 1;
        private int stepMicros = Simulation.DEFAULT_STEP_MICROS;

        private Builder() {}

        public Builder noise(SpikeyNoise amounts) {
            noise = amounts;
            return this;
        }

        /** Picks the specimen, that is, its fixed-pattern noise. The default is 1. */
        public Builder chipSeed(long seed) {
            chipSeed = seed;
            return this;
        }

        /** Picks the first trial. The default is 1. */
        public Builder noiseSeed(long seed) {
            noiseSeed = seed;
            return this;
        }

        /** The default is 100. */
        public Builder stepMicros(int micros) {
            stepMicros = Require.inRange("the time step in microseconds", micros, 1, MAX_STEP_MICROS);
            return this;
        }

        Builder copy() {
            return builder()
                    .noise(noise)
                    .chipSeed(chipSeed)
                    .noiseSeed(noiseSeed)
                    .stepMicros(stepMicros);
        }

        public SpikeyTwin build(SpikeyConfig config) {
            return new SpikeyTwin(this, config);
        }
    }
}
