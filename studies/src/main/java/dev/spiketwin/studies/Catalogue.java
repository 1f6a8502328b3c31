package dev.spiketwin.studies;

import dev.spiketwin.InputException;
import dev.spiketwin.studies.cattaneo.CattaneoStudies;
import dev.spiketwin.studies.liu.LiuStudies;
import dev.spiketwin.studies.nilsson.NilssonStudies;
import dev.spiketwin.studies.nilsson.keywords.KeywordStudies;
import dev.spiketwin.studies.pfeil.learning.LearningStudies;
import dev.spiketwin.studies.pfeil.network.NetworkStudies;
import java.util.List;
import java.util.stream.Stream;

/** The studies that can be run by name. */
public record Catalogue(List<Study> studies) {
    public Catalogue {
        studies = List.copyOf(studies);
        if (studies.stream().map(Study::name).distinct().count() < studies.size()) {
            throw new IllegalArgumentException("two studies have the same name");
        }
    }

    /** Every study that ships with Spiketwin. */
    public static Catalogue standard() {
        return new Catalogue(Stream.of(
                        LiuStudies.all(),
                        CattaneoStudies.all(),
                        NetworkStudies.all(),
                        LearningStudies.all(),
                        NilssonStudies.all(),
                        KeywordStudies.all())
                .flatMap(List::stream)
                .toList());
    }

    public Study named(String name) {
        return studies.stream()
                .filter(study -> study.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no study '" + name + "'; expected one of: "
                        + String.join(", ", studies.stream().map(Study::name).toList())));
    }
}
