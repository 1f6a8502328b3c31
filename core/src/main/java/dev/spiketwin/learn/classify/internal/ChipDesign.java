package dev.spiketwin.learn.classify.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A network down to every synapse, and the specimen that it runs on.
 *
 * @param noise the amounts of mismatch and noise, by name
 */
public record ChipDesign(
        long chipSeed, int stepMicros, Map<String, Double> noise, List<Cells> cells, List<Tract> tracts) {
    public ChipDesign {
        noise = Collections.unmodifiableMap(new LinkedHashMap<>(noise));
        cells = List.copyOf(cells);
        tracts = List.copyOf(tracts);
    }

    public ChipDesign withTracts(List<Tract> changed) {
        return new ChipDesign(chipSeed, stepMicros, noise, cells, changed);
    }

    /**
     * A population.
     *
     * @param neuron the parameters by name; none for an input
     * @param fullScaleNanosiemens the weight of level 15 on its drivers
     */
    public record Cells(
            String name, int size, Map<String, Double> neuron, boolean excitatory, double fullScaleNanosiemens) {
        public Cells {
            Require.inRange("the size of '" + name + "'", size, 1, 256);
            neuron = Collections.unmodifiableMap(new LinkedHashMap<>(neuron));
        }
    }

    /**
     * A projection.
     *
     * @param levels a line for each source with a character for each target: a hexadecimal level, or {@link #ABSENT}
     */
    public record Tract(String source, String target, List<String> levels) {
        public static final char ABSENT = '.';

        public Tract {
            levels = List.copyOf(levels);
            if (!levels.stream().allMatch(line -> line.matches("[0-9a-f.]*+"))) {
                throw new InputException("the levels from '" + source + "' to '" + target
                        + "' hold other characters; expected 0 to 9, a to f and " + ABSENT);
            }
        }
    }
}
