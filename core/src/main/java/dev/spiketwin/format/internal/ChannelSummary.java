package dev.spiketwin.format.internal;

import dev.spiketwin.signal.Signal;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** A channel's range and faults, from one pass over its samples. */
final class ChannelSummary {
    private static final double MIN_FLAT_SECONDS = 2;
    private static final long MIN_FLAT_SAMPLES = 100;

    private final Signal signal;
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private long gaps;
    private long missingSamples;
    private long flatStretches;
    private long flatSamples;
    private double runValue;
    private long runLength;

    ChannelSummary(Signal signal, double readableSeconds) {
        this.signal = signal;

        long end = Math.min(signal.sampleCount(), Math.round(readableSeconds * signal.rateHz()));
        signal.forEachSample(0, end, this::add);
        endRun();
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

    private void add(double sample) {
        if (Double.compare(sample, runValue) != 0) {
            endRun();
            runValue = sample;
        }
        runLength++;
        if (!Double.isNaN(sample)) {
            values.accept(sample);
        }
    }

    /** A run of one value is a gap if the value is NaN, and flat if it lasts long. */
    private void endRun() {
        if (Double.isNaN(runValue)) {
            gaps++;
            missingSamples += runLength;
        } else if ((double) runLength >= Math.max(MIN_FLAT_SAMPLES, MIN_FLAT_SECONDS * signal.rateHz())) {
            flatStretches++;
            flatSamples += runLength;
        }
        runLength = 0;
    }
}
