package dev.spiketwin.learn.classify.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.classify.Feature;
import dev.spiketwin.learn.classify.VirtualReceptors;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that decides a classifier's answers, and where it came from.
 *
 * @param provenance by name, for people to read
 */
public record ClassifierParts(
        Map<String, String> provenance,
        String labelName,
        List<String> classes,
        List<Feature> features,
        List<FeatureScale> scales,
        VirtualReceptors receptors,
        Stimulation stimulation,
        ChipDesign chip,
        long seed) {
    public ClassifierParts {
        provenance = Collections.unmodifiableMap(new LinkedHashMap<>(provenance));
        classes = List.copyOf(classes);
        features = List.copyOf(features);
        scales = List.copyOf(scales);
        int dimensions = receptors.positions()[0].length;
        if (scales.size() != features.size() || dimensions != features.size()) {
            throw new InputException("there are " + features.size() + " features, but " + scales.size()
                    + " scales and receptors with " + dimensions + " coordinates");
        }
        if (classes.size() < 2 || classes.stream().distinct().count() < classes.size()) {
            throw new InputException("the classes are " + classes + "; expected two or more that differ");
        }
    }

    /** How a receptor's response becomes gamma spike trains. */
    public record Stimulation(double leastHz, double mostHz, int gammaOrder, double seconds) {
        public Stimulation {
            Require.inRange("the highest input rate in Hz", mostHz, Require.nonNegative("the lowest", leastHz), 1000);
            Require.inRange("the order of the gamma trains", gammaOrder, 1, 100);
            Require.inRange("the duration of a presentation in seconds", seconds, 0.01, 100);
        }
    }
}
