package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.SignalEncoder;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.signal.Waveforms;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Two patterns of one length that are to be told apart (Cattaneo 2018, 6.4.2 to 6.4.4).
 *
 * @param jitter gives a pattern a new timing for a seed
 */
record Task(String name, Stimulus first, Stimulus second, BiFunction<Stimulus, Long, Stimulus> jitter) {
    static final long SECOND_MICROS = 1_000_000;
    private static final double JITTER_MICROS = 4000;
    /** Of his Figure 6.6. */
    private static final double SINE_THRESHOLD = 0.125;
    /** As he chose his: P and T waves make some events each, and the QRS complex reaches kilohertz. */
    private static final double ECG_THRESHOLD_MILLIVOLTS = 0.03;

    private static final double RATE_HZ = 20_000;

    static Stimulus sine(double frequencyHz) {
        return SignalEncoder.ofThreshold(SINE_THRESHOLD).encode(Waveforms.sine(frequencyHz, 1, 1, RATE_HZ));
    }

    static Task frequency() {
        return new Task("1 Hz or 2 Hz", sine(1), sine(2), Task::normalJitter);
    }

    /** The two patterns differ only in their first second. */
    static Task perturbation() {
        Stimulus slow = sine(1);
        return new Task("perturbation", slow.then(slow), sine(2).then(slow), Task::normalJitter);
    }

    static Task missing(SyntheticEcg.Wave wave) {
        SyntheticEcg beat = SyntheticEcg.seeded(1)
                .withDurationSeconds(1)
                .withRateHz(RATE_HZ)
                .withBeatsPerMinute(60)
                .withVariation(0)
                .withNoiseMillivolts(0)
                .withWanderMillivolts(0)
                .withVentricularBeats(0);
        return new Task("missing " + wave, crossings(beat), crossings(beat.withMissing(wave, 1)), Task::uniformJitter);
    }

    /** The levels are fixed, as in his Figure 6.6. Levels that moved would betray a missing wave by the later events. */
    private static Stimulus crossings(SyntheticEcg beat) {
        int[] codes = {
            GeneratorAddress.of(Markers.UP).code(),
            GeneratorAddress.of(Markers.DOWN).code()
        };
        Spikes.Builder events = Spikes.builder();
        ThresholdEncoder encoder = ThresholdEncoder.interpolating(
                ECG_THRESHOLD_MILLIVOLTS, (micros, direction) -> events.accept(micros, codes[direction]));
        Signal signal = beat.signal();
        double[] samples = signal.samples(0, (int) signal.sampleCount());
        for (int i = 0; i < samples.length; i++) {
            encoder.accept(Math.round(1e6 * i / RATE_HZ), samples[i]);
        }
        return Stimulus.of(events.build()).lasting(SECOND_MICROS);
    }

    private static Stimulus normalJitter(Stimulus pattern, long seed) {
        return pattern.jittered(JITTER_MICROS, seed);
    }

    private static Stimulus uniformJitter(Stimulus pattern, long seed) {
        RandomStream random = Seeds.random(seed, "jitter");
        Spikes.Builder moved = Spikes.builder();
        pattern.events().forEach((micros, code) -> {
            long shifted = micros + Math.round(JITTER_MICROS * (2 * random.nextDouble() - 1));
            moved.accept(Math.max(0, Math.min(pattern.durationMicros(), shifted)), code);
        });
        return Stimulus.of(moved.build()).lasting(pattern.durationMicros());
    }

    long sampleMicros() {
        return first.durationMicros();
    }

    /** Jittered patterns end to end, as many of one as of the other, in random order. */
    Samples samples(int count, long seed) {
        RandomStream random = Seeds.random(seed, "order");
        int[] classes = new int[count];
        Stimulus all = Stimulus.NONE;
        int seconds = count / 2;
        for (int i = 0; i < count; i++) {
            classes[i] = random.nextInt(count - i) < seconds ? 1 : 0;
            seconds -= classes[i];
            all = all.then(jitter.apply(classes[i] == 0 ? first : second, Seeds.derive(seed, i)));
        }
        return new Samples(all, Arrays.stream(classes).boxed().toList());
    }

    /** A class is 0 for the first pattern and 1 for the second. */
    record Samples(Stimulus stimulus, List<Integer> classes) {}
}
