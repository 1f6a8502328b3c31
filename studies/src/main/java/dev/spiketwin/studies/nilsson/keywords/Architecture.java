package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.detect.keyword.KeywordNetwork;
import dev.spiketwin.detect.keyword.Layer;
import java.util.Arrays;
import java.util.List;

/** What a classifier reads: a layer and those before it (paper D, figure 5). */
enum Architecture {
    FORMANTS("formants", Layer.FORMANTS),
    TDE("formants + TDE", Layer.FORMANTS, Layer.TDE),
    ONE_EI("formants + 1 E-I layer", Layer.FORMANTS, Layer.EI_1),
    TWO_EI("formants + 2 E-I layers", Layer.FORMANTS, Layer.EI_1, Layer.EI_2);

    /** How neurons are numbered throughout the study. */
    static final KeywordNetwork ALL_LAYERS = KeywordNetwork.of(List.of(Layer.values()), 0);

    final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Layer> layers;

    Architecture(String title, Layer... layers) {
        this.title = title;
        this.layers = List.of(layers);
    }

    boolean hasMismatch() {
        return layers.contains(Layer.EI_1);
    }

    int[] neurons() {
        return layers.stream()
                .flatMapToInt(layer -> Arrays.stream(ALL_LAYERS.neuronsOf(layer)))
                .toArray();
    }

    static String titleOf(Layer layer) {
        return switch (layer) {
            case FORMANTS -> "formants";
            case TDE -> "TDE";
            case EI_1 -> "E-I layer 1";
            case EI_2 -> "E-I layer 2";
        };
    }
}
