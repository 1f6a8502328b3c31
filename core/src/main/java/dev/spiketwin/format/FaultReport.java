package dev.spiketwin.format;

import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.SampleReader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Warns of a channel's first few missing or flat stretches as they are read. */
final class FaultReport {
    private static final int MAX_LISTED = 5;

    private final String subject;
    private final double rateHz;
    private final Consumer<String> warnings;
    private final Set<Long> listedStarts = new HashSet<>();

    /** With a rate of NaN, stretches are placed by sample. */
    FaultReport(Path file, String channel, double rateHz, Consumer<String> warnings) {
        this.subject = file + ": " + Texts.quote(channel);
        this.rateHz = rateHz;
        this.warnings = warnings;
    }

    SampleReader watch(SampleReader reader, long firstSample, boolean flatIsFault) {
        Stretches stretches = new Stretches(rateHz, firstSample, (missing, from, to) -> {
            if (missing || flatIsFault) {
                report(missing, from, to);
            }
        });
        return new SampleReader() {
            @Override
            public int read(double[] buffer) {
                int count = reader.read(buffer);
                stretches.add(buffer, count);
                if (count == 0) {
                    stretches.finish();
                }
                return count;
            }

            @Override
            public void close() {
                stretches.finish();
                reader.close();
            }
        };
    }

    private synchronized void report(boolean missing, long from, long to) {
        if (listedStarts.size() > MAX_LISTED || !listedStarts.add(from)) {
            return;
        }
        String span = " from " + place(from) + " to " + place(to);
        if (listedStarts.size() > MAX_LISTED) {
            warnings.accept(subject + " has more missing or flat stretches; 'inspect' counts them all");
        } else if (missing) {
            warnings.accept(subject + " has a gap" + span + " (missing samples: " + (to - from) + ")");
        } else {
            warnings.accept(subject + " is flat" + span + "; the lead may be off");
        }
    }

    private String place(long sample) {
        return Double.isNaN(rateHz)
                ? "sample " + sample
                : Texts.number(Math.rint(1e6 * (double) sample / rateHz) / 1e6) + " s";
    }
}
