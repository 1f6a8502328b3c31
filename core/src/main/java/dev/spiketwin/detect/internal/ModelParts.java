package dev.spiketwin.detect.internal;

import dev.spiketwin.InputException;

/** Everything that decides a model's answers. */
public record ModelParts(Encoding encoding, ReservoirDesign reservoir, Layout layout, Readouts readouts) {
    public ModelParts {
        int channels = reservoir.channelCount();
        requireSize(
                "finder",
                readouts.finder().featureCount(),
                channels * layout.finderTaps().size());
        requireSize("gate", readouts.gate().featureCount(), layout.eventFeatureCount(channels));
        requireSize("classifier", readouts.classifier().featureCount(), layout.eventFeatureCount(channels));
        requireSize(
                "list of usual traces",
                readouts.usualTraces().size(),
                channels * layout.eventTaps().size());
    }

    public ModelParts withReservoir(ReservoirDesign design) {
        return new ModelParts(encoding, design, layout, readouts);
    }

    private static void requireSize(String name, int size, int expected) {
        if (size != expected) {
            throw new InputException(
                    "the " + name + " has " + size + " values; the reservoir and the taps call for " + expected);
        }
    }
}
