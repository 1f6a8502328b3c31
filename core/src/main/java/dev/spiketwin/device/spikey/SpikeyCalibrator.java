package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.SpikeStatistics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The published routines that calibrate a specimen's circuits (Pfeil 2015). Like a host, they load networks and count
 * spikes; they never see the mismatch. Each returns the calibration that it was given, with one part replaced.
 * {@link dev.spiketwin.device.RateEqualiser} then calibrates the weights of a particular network. Immutable.
 *
 * <pre>{@code
 * SpikeyCalibrator calibrator = SpikeyCalibrator.oneBlock(specimen, seed);
 * SpikeyCalibration both = calibrator.drivers(calibrator.membraneTimeConstants(SpikeyCalibration.none(), 0.010));
 * }</pre>
 */
public final class SpikeyCalibrator {
    private static final int TAU_ROUNDS = 4;
    private static final double TAU_TRIAL_IN_TAUS = 50;

    // The wider the swing, the less a threshold's offset is mistaken for a time constant.
    private static final double SWING_FROM_MV = -90;
    private static final double SWING_TO_MV = -10;

    private static final int BISECTIONS = 18;
    private static final int TRIALS_PER_BISECTION = 25;
    private static final double BISECTION_TRIAL_IN_PERIODS = 12;
    private static final double WIDENING = 0.2;

    private final SpikeyTwin.Builder specimen;
    private final int blocks;
    private final long seed;

    private SpikeyCalibrator(SpikeyTwin.Builder specimen, int blocks, long seed) {
        this.specimen = specimen.copy();
        this.blocks = blocks;
        this.seed = Seeds.derive(seed, "calibration");
    }

    /** Calibrates block 0 of the specimen that a builder makes. The seed decides the noise of the trials. */
    public static SpikeyCalibrator oneBlock(SpikeyTwin.Builder specimen, long seed) {
        return new SpikeyCalibrator(specimen, 1, seed);
    }

    public static SpikeyCalibrator twoBlocks(SpikeyTwin.Builder specimen, long seed) {
        return new SpikeyCalibrator(specimen, Spikey.BLOCKS, seed);
    }

    /**
     * Corrects the leaks so that membranes have the time constants that they are set to. With the threshold 1/e of the
     * swing below rest, a neuron fires every tau_m + tau_ref, which measures tau_m.
     */
    public SpikeyCalibration membraneTimeConstants(SpikeyCalibration start, double tauSeconds) {
        Require.inRange("the membrane time constant in seconds", tauSeconds, 1e-3, 0.1);
        NeuronModel model = Spikey.neuron()
                .with(Lif.LEAK_NS, 1e-3 * Spikey.CAPACITANCE_PF / tauSeconds)
                .with(Lif.REST_MV, SWING_TO_MV)
                .with(Lif.RESET_MV, SWING_FROM_MV)
                .with(Lif.THRESHOLD_MV, SWING_TO_MV - (SWING_TO_MV - SWING_FROM_MV) / Math.E);
        double refractorySeconds = model.value(Lif.REFRACTORY_S, 0);
        double[] factors = filled(1);
        for (int round = 0; round < TAU_ROUNDS; round++) {
            double[] rates =
                    medianRates(model, start.withLeakFactors(factors), 1, TAU_TRIAL_IN_TAUS * tauSeconds, round);
            Arrays.setAll(
                    factors,
                    i -> SpikeyCalibration.settable(factors[i] * (1 / rates[i] - refractorySeconds) / tauSeconds));
        }
        return start.withLeakFactors(factors);
    }

    /**
     * Corrects the leaks so that unconnected neurons all fire at the mean rate that they had before. It bisects on the
     * median of 25 trials, and widens each halved interval by a fifth at both ends so that noise cannot trap it.
     *
     * @param model a neuron whose rest lies above its threshold
     */
    public SpikeyCalibration rates(SpikeyCalibration start, NeuronModel model) {
        double seconds = BISECTION_TRIAL_IN_PERIODS * periodSeconds(model);
        double[] uncorrected = medianRates(model, start.withLeakFactors(filled(1)), TRIALS_PER_BISECTION, seconds, 0);
        double targetHz = Arrays.stream(uncorrected).average().orElseThrow();
        double[] logFactors = filled(0);
        double halfWidth = StrictMath.log(SpikeyCalibration.MAX_FACTOR);
        double[] rates = uncorrected;
        for (int round = 1; round <= BISECTIONS; round++) {
            for (int i = 0; i < rates.length; i++) {
                logFactors[i] += rates[i] < targetHz ? halfWidth / 2 : -halfWidth / 2;
            }
            halfWidth *= (1 + 2 * WIDENING) / 2;
            if (round < BISECTIONS) {
                rates = medianRates(
                        model, start.withLeakFactors(exp(logFactors)), TRIALS_PER_BISECTION, seconds, round);
            }
        }
        return start.withLeakFactors(exp(logFactors));
    }

    /**
     * Corrects the gain of every line driver, for both signs, to that of its block's median driver. One driver at a time
     * feeds all neurons and is scaled until they fire at a mean of 10 Hz; an inhibitory one works against an excitatory one.
     */
    public SpikeyCalibration drivers(SpikeyCalibration start) {
        SpikeyCalibration calibration = start;
        for (int block = 0; block < blocks; block++) {
            calibration = new DriverCalibration(specimen, calibration, block, seed).calibrate();
        }
        return calibration;
    }

    private static double periodSeconds(NeuronModel model) {
        double rest = model.value(Lif.REST_MV, 0);
        double threshold = model.value(Lif.THRESHOLD_MV, 0);
        if (rest <= threshold) {
            throw new InputException("a neuron with rest " + rest + " mV and threshold " + threshold
                    + " mV does not fire by itself; expected a rest above the threshold");
        }
        return model.value(Lif.REFRACTORY_S, 0)
                + Lif.membraneTauSeconds(model, 0)
                        * StrictMath.log((rest - model.value(Lif.RESET_MV, 0)) / (rest - threshold));
    }

    // From intervals rather than counts, which short trials would round.
    private double[] medianRates(
            NeuronModel model, SpikeyCalibration calibration, int trials, double seconds, int round) {
        int count = blocks * Spikey.NEURONS_PER_BLOCK;
        Network.Builder network = Network.builder(0);
        Population neurons = network.population("neurons", count, model);
        SpikeyTwin chip = specimen.build(SpikeyMapper.twoBlocks()
                .withPlaces(neurons, IntStream.range(0, count).toArray())
                .withCalibration(calibration)
                .map(network.build()));
        double[][] rates = new double[count][trials];
        for (int trial = 0; trial < trials; trial++) {
            chip.reset(Seeds.derive(Seeds.derive(seed, round), trial));
            double[][] intervals =
                    SpikeStatistics.intervalsSeconds(chip.run(seconds).spikes(neurons), count);
            for (int i = 0; i < count; i++) {
                rates[i][trial] = intervals[i].length == 0
                        ? 0
                        : intervals[i].length / Arrays.stream(intervals[i]).sum();
            }
        }
        return Arrays.stream(rates).mapToDouble(Quantiles::median).toArray();
    }

    private double[] filled(double value) {
        return Vectors.filled(blocks * Spikey.NEURONS_PER_BLOCK, value);
    }

    private static double[] exp(double[] values) {
        return Arrays.stream(values).map(StrictMath::exp).toArray();
    }
}
