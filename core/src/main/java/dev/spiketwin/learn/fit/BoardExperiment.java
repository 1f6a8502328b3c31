package dev.spiketwin.learn.fit;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;

/** One run of a board: what it was loaded with, what was played to it, and what it recorded. Immutable. */
public final class BoardExperiment {
    public static final double DEFAULT_SPAN_SECONDS = 4;

    private static final long MAX_REST_MICROS = 1_500_000;
    private static final double MAX_SPAN_SECONDS = 3600;

    private final String name;
    private final DynapseConfig config;
    private final Spikes stimulus;
    private final Spikes recording;
    private final boolean startIsEstimated;
    private final long spanMicros;

    private BoardExperiment(
            String name,
            DynapseConfig config,
            Spikes stimulus,
            Spikes recording,
            boolean startIsEstimated,
            long spanMicros) {
        this.name = name;
        this.config = config;
        this.stimulus = stimulus;
        this.recording = recording;
        this.startIsEstimated = startIsEstimated;
        this.spanMicros = spanMicros;
    }

    /**
     * An experiment whose recording has a clock of its own. The start of the stimulus is found from the neurons that
     * only the generator drives, such as triggers and monitors.
     *
     * @param stimulus generator events, timed from the start of the stimulus
     */
    public static BoardExperiment of(String name, DynapseConfig config, Spikes stimulus, Spikes recording) {
        requireContent(name, stimulus, recording);
        long startMicros = new StimulusStart(config, stimulus)
                .in(recording)
                .orElseThrow(() -> new InputException(name + ": no neuron that only the generator drives has answered"
                        + " the stimulus, so its start cannot be found; give the start time"));
        return aligned(name, config, stimulus, recording, startMicros, true);
    }

    /** An experiment whose stimulus began at a known time of the recording's clock. */
    public static BoardExperiment of(
            String name, DynapseConfig config, Spikes stimulus, Spikes recording, long startMicros) {
        requireContent(name, stimulus, recording);
        return aligned(name, config, stimulus, recording, startMicros, false);
    }

    private static BoardExperiment aligned(
            String name, DynapseConfig config, Spikes stimulus, Spikes recording, long startMicros, boolean estimated) {
        Spikes aligned = recording.shifted(-startMicros);
        if (aligned.timeMicros(aligned.size() - 1) < 0) {
            throw new InputException(
                    name + ": the recording ends before the stimulus starts at " + startMicros + " us");
        }
        return new BoardExperiment(name, config, stimulus, aligned, estimated, 0).withSpanSeconds(DEFAULT_SPAN_SECONDS);
    }

    private static void requireContent(String name, Spikes stimulus, Spikes recording) {
        if (stimulus.isEmpty() || recording.isEmpty()) {
            throw new InputException(
                    name + ": the " + (stimulus.isEmpty() ? "stimulus" : "recording") + " has no events");
        }
    }

    /**
     * How much of the run is compared, from the start of the stimulus. A board repeats itself closely, so one cycle of
     * a repeated stimulus is enough, and the fit takes time in proportion.
     */
    public BoardExperiment withSpanSeconds(double seconds) {
        long wantedMicros = Math.round(1e6 * Require.inRange("the span in seconds", seconds, 1e-3, MAX_SPAN_SECONDS));
        // A recording does not say when it ended. It lasted at least to its last spike, and through the stimulus.
        long knownMicros =
                Math.max(recording.timeMicros(recording.size() - 1), stimulus.timeMicros(stimulus.size() - 1));
        return new BoardExperiment(
                name, config, stimulus, recording, startIsEstimated, Math.min(wantedMicros, knownMicros + 1));
    }

    public String name() {
        return name;
    }

    DynapseConfig config() {
        return config;
    }

    Spikes stimulus() {
        return stimulus.between(0, spanMicros);
    }

    /** Timed from the start of the stimulus, and cut to what is compared. */
    Spikes recording() {
        return recording.between(-restMicros(), spanMicros);
    }

    boolean startIsEstimated() {
        return startIsEstimated;
    }

    long spanMicros() {
        return spanMicros;
    }

    /** How much of the time before the stimulus is compared. */
    long restMicros() {
        return Math.max(0, Math.min(Math.min(MAX_REST_MICROS, spanMicros / 2), -recording.timeMicros(0)));
    }
}
