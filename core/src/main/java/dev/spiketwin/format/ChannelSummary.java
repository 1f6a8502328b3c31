package dev.spiketwin.format;

import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** A channel's range and faults, from one pass over its samples. */
final class ChannelSummary {
    private final Signal signal;
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private long gaps;
    private long missingSamples;
    private long flatStretches;
    private long flatSamples;

    ChannelSummary(Signal signal, double readableSeconds) {
        this.signal = signal;
        Stretches stretches = new Stretches(signal.rateHz(), 0, this::count);
        long end = Math.min(signal.sampleCount(), Math.round(readableSeconds * signal.rateHz()));
        double[] buffer = new double[4096];
        try (SampleReader reader = signal.open(0)) {
            // A read stops at the end of a segment, so none reaches into a missing one.
            for (long done = 0; done < end; ) {
                int count = reader.read(buffer);
                stretches.add(buffer, count);
                for (int i = 0; i < count; i++) {
                    if (!Double.isNaN(buffer[i])) {
                        values.accept(buffer[i]);
                    }
                }
                done = count == 0 ? end : done + count;
            }
        }
        stretches.finish();
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", signal.name());
        fields.put("unit", signal.unit());
        fields.put("rate_hz", signal.rateHz());
        fields.put("samples", signal.sampleCount());
        if (values.getCount() > 0) {
            fields.put("min", values.getMin());
            fields.put("max", values.getMax());
            fields.put("mean", values.getAverage());
        }
        fields.put("missing_samples", missingSamples);
        fields.put("gaps", gaps);
        fields.put("flat_stretches", flatStretches);
        fields.put("flat_s", (double) flatSamples / signal.rateHz());
        return fields;
    }

    String line() {
        String range = values.getCount() == 0
                ? "no values"
                : Texts.number(values.getMin()) + " to " + Texts.number(values.getMax()) + " " + signal.unit();
        return Texts.printable(signal.name() + ": " + signal.sampleCount() + " samples at "
                + Texts.number(signal.rateHz()) + " Hz, " + range.strip()
                + (gaps == 0 ? "" : "; gaps: " + gaps + " (" + missingSamples + " samples)")
                + (flatStretches == 0
                        ? ""
                        : "; flat stretches: " + flatStretches + " ("
                                + Texts.number((double) flatSamples / signal.rateHz()) + " s)"));
    }

    private void count(boolean missing, long from, long to) {
        if (missing) {
            gaps++;
            missingSamples += to - from;
        } else {
            flatStretches++;
            flatSamples += to - from;
        }
    }
}
