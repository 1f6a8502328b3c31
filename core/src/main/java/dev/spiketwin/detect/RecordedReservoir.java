package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.RecordedSpikes;

/** A reservoir that has already run on a board. */
record RecordedReservoir(RecordedSpikes.Playback playback, PoolCounter counter) implements Reservoir {
    @Override
    public void accept(long timeMicros, int direction) {
        // The board was played this spike when it made the recording.
    }

    @Override
    public void advanceTo(long endMicros, short[] activity) {
        playback.advanceTo(endMicros, counter);
        counter.drainTo(activity);
    }

    @Override
    public void close() {
        playback.close();
    }
}
