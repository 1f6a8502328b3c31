package dev.spiketwin.proxy.backend;

import dev.spiketwin.Seeds;
import dev.spiketwin.detect.Model;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.OptionalLong;
import java.util.function.Function;

/** The devices that there are. */
public enum BackendKind {
    DYNAPSE,
    SPIKEY,
    DETECTOR;

    /**
     * The specimen, the trial and the moment for which a network is loaded. A seed that is absent is 1, or a model's own.
     *
     * @param models finds the uploaded model that a field names
     */
    public record Setting(
            OptionalLong chipSeed, OptionalLong noiseSeed, long startUs, Function<JsonField, Model> models) {
        long chip() {
            return chipSeed.orElse(1);
        }

        long noise() {
            return noiseSeed.orElse(1);
        }

        /** Loading in the middle of a trial must not replay that trial's noise from its start. */
        long noiseFromStart() {
            return startUs == 0 ? noise() : Seeds.derive(noise(), startUs);
        }
    }

    /** Loads a network, or refuses one that is malformed or does not fit. */
    public Backend load(JsonField network, Setting setting) {
        return network.checked(() -> switch (this) {
            case DYNAPSE -> DynapseNetwork.load(network, setting);
            case SPIKEY -> SpikeyNetwork.load(network, setting);
            case DETECTOR -> new DetectorBackend(network, setting);
        });
    }
}
