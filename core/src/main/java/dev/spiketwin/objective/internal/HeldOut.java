package dev.spiketwin.objective.internal;

import dev.spiketwin.format.internal.Quantities;
import java.util.List;

/** The two ways to keep recordings for the validation: to list them, or to name a share of the others. */
final class HeldOut {
    static final List<String> KEYS = List.of("recordings", "share");

    private HeldOut() {}

    static boolean isListed(Sections sections) {
        if (sections.validation.has("recordings") && sections.validation.has("share")) {
            throw sections.validation
                    .get("share")
                    .error("validation has both recordings and a share; expected one of them");
        }
        return sections.validation.has("recordings");
    }

    static double share(Sections sections) {
        return sections.optional(
                sections.validation,
                "share",
                field -> field.quantity(Quantities.FRACTIONS, 0.05, 0.95, "a fraction from 0.05 to 0.95"),
                0.4);
    }
}
