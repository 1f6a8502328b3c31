package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.RecordedSpikes;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;

/** A recording held in memory. */
record HeldSpikes(Spikes spikes, Span span) implements RecordedSpikes {
    @Override
    public Playback open(long fromMicros) {
        return new Playback() {
            private int next = spikes.firstIndexFrom(fromMicros);

            @Override
            public void advanceTo(long timeMicros, SpikeSink sink) {
                for (; next < spikes.size() && spikes.timeMicros(next) < timeMicros; next++) {
                    sink.accept(spikes.timeMicros(next), spikes.address(next));
                }
            }
        };
    }
}
