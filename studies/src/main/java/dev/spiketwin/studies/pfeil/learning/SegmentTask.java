package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;

/** Spike patterns whose segments of 50 ms each come from one of two templates, X and Y (Maass et al. 2002). */
final class SegmentTask {
    static final long SEGMENT_MICROS = 50_000;
    static final int CHANNELS = 64;

    /** Ours. */
    static final double RATE_HZ = 20;

    private static final double JITTER_SECONDS = 1e-3;

    private final int segments;
    private final Spikes templateX;
    private final Spikes templateY;
    private final long seed;

    /** @param fromX for each segment, the latest first */
    record Pattern(Spikes spikes, List<Boolean> fromX, long noiseSeed) {}

    SegmentTask(int segments, long seed) {
        this.segments = segments;
        this.seed = seed;
        templateX = SpikeSources.poisson(CHANNELS, RATE_HZ, 1e-6 * durationMicros(), Seeds.derive(seed, "X"));
        templateY = SpikeSources.poisson(CHANNELS, RATE_HZ, 1e-6 * durationMicros(), Seeds.derive(seed, "Y"));
    }

    long durationMicros() {
        return segments * SEGMENT_MICROS;
    }

    /** The {@code index}-th of endlessly many independent patterns for a purpose, such as "training". */
    Pattern pattern(String purpose, int index) {
        long own = Seeds.derive(Seeds.derive(seed, purpose), index);
        RandomStream random = Seeds.random(own, "origins");
        List<Boolean> fromX = new ArrayList<>();
        Spikes.Builder spikes = Spikes.builder();
        for (long start = 0; start < durationMicros(); start += SEGMENT_MICROS) {
            fromX.add(0, random.nextBoolean());
            (fromX.get(0) ? templateX : templateY)
                    .between(start, start + SEGMENT_MICROS)
                    .forEach(spikes);
        }
        return new Pattern(SpikeSources.jittered(spikes.build(), JITTER_SECONDS, own), fromX, own);
    }
}
