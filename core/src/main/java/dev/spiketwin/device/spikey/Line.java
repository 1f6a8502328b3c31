package dev.spiketwin.device.spikey;

import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one line driver is set to. All the synapses of its row share this.
 *
 * @param stdpThreshold null for a static row
 */
record Line(
        Cell source,
        Receptor receptor,
        double tauSeconds,
        double stepNanosiemens,
        @Nullable ShortTermPlasticity shortTerm,
        @Nullable Double stdpThreshold) {
    boolean isExternal() {
        return source.population().isInput();
    }

    @Nullable
    Double shortTermTauSeconds() {
        return shortTerm == null ? null : shortTerm.tauSeconds();
    }

    /** Why two lines of one source cannot share a driver. */
    String differenceFrom(Line other) {
        if (receptor != other.receptor) {
            return "both excites and inhibits";
        }
        if (tauSeconds != other.tauSeconds) {
            return "feeds synapses with time constants of " + tauSeconds + " and " + other.tauSeconds + " s";
        }
        if (!Objects.equals(shortTerm, other.shortTerm)) {
            return "has projections that differ in short-term plasticity";
        }
        return "has projections that differ in their learning rule";
    }
}
