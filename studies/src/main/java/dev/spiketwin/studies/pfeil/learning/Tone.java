package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.spikey.SpeedUp;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A pure tone as the owl's 64 auditory fibres report it, each after a delay of its own. Arguments are in the owl's time;
 * spikes are on the twin's clock, which is 20 times slower.
 */
final class Tone {
    static final SpeedUp OWL = new SpeedUp(500);
    static final int FIBRES = 64;
    static final double FREQUENCY_HZ = 2000;
    static final double PERIOD_SECONDS = 1 / FREQUENCY_HZ;
    static final double TWIN_HZ = 1 / OWL.twinSeconds(PERIOD_SECONDS);

    private static final double SPIKE_CHANCE = 0.35;
    private static final double JITTER_SECONDS = 40e-6;
    private static final double DELAY_SD_SECONDS = 300e-6;

    private final double[] delaysSeconds;

    private Tone(double[] delaysSeconds) {
        this.delaysSeconds = delaysSeconds;
    }

    static Tone withRandomDelays(long seed) {
        RandomStream random = Seeds.random(seed, "delays");
        return new Tone(Values.of(FIBRES, fibre -> DELAY_SD_SECONDS * random.nextGaussian()));
    }

    double delaySeconds(int fibre) {
        return delaysSeconds[fibre];
    }

    /** Delays a random half of the fibres, those of the far ear, by an interaural time difference. */
    Tone fromTheSide(double differenceSeconds, long earSeed) {
        double[] lots = DoubleStream.generate(Seeds.random(earSeed, "ears")::nextDouble)
                .limit(FIBRES)
                .toArray();
        double median = Statistics.quantile(lots, 0.5);
        return new Tone(
                Values.of(FIBRES, fibre -> delaysSeconds[fibre] + (lots[fibre] > median ? differenceSeconds : 0)));
    }

    /** Equal seeds give the same spikes, whatever the delays, apart from those at the very edges. */
    Spikes spikes(double seconds, long seed) {
        RandomStream random = Seeds.random(seed, "tone");
        LongStream.Builder packed = LongStream.builder();
        for (int cycle = 0; cycle < seconds * FREQUENCY_HZ; cycle++) {
            for (int fibre = 0; fibre < FIBRES; fibre++) {
                if (random.nextDouble() < SPIKE_CHANCE) {
                    double time =
                            cycle * PERIOD_SECONDS + delaysSeconds[fibre] + JITTER_SECONDS * random.nextGaussian();
                    packed.add(Math.round(1e6 * OWL.twinSeconds(time)) * FIBRES + fibre);
                }
            }
        }
        Spikes.Builder spikes = Spikes.builder();
        Arrays.stream(packed.build().sorted().toArray())
                .filter(spike -> spike >= 0)
                .forEach(spike -> spikes.accept(spike / FIBRES, (int) (spike % FIBRES)));
        return spikes.build();
    }

    /** Each spike's phase in cycles from -0.5 to 0.5, measured from the mean phase of all. */
    static double[] phasesAboutTheMean(Spikes spikes) {
        double mean = meanPhase(spikes);
        return Values.of(spikes.size(), i -> Math.IEEEremainder(cycles(spikes, i) - mean, 1));
    }

    /** In cycles. */
    static double meanPhase(Spikes spikes) {
        double sine = IntStream.range(0, spikes.size())
                .mapToDouble(i -> StrictMath.sin(2 * Math.PI * cycles(spikes, i)))
                .sum();
        double cosine = IntStream.range(0, spikes.size())
                .mapToDouble(i -> StrictMath.cos(2 * Math.PI * cycles(spikes, i)))
                .sum();
        return StrictMath.atan2(sine, cosine) / (2 * Math.PI);
    }

    private static double cycles(Spikes spikes, int index) {
        return 1e-6 * spikes.timeMicros(index) * TWIN_HZ;
    }
}
