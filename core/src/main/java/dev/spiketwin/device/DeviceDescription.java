package dev.spiketwin.device;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Which chip a twin stands for.
 *
 * @param chipSeed the specimen: it fixes the mismatch
 * @param limits the chip's resources by name, such as "neurons"
 */
public record DeviceDescription(String chip, long chipSeed, int stepMicros, Map<String, Integer> limits) {
    public DeviceDescription {
        limits = Collections.unmodifiableMap(new TreeMap<>(limits));
    }
}
