package dev.spiketwin.studies;

import dev.spiketwin.InputException;
import java.util.List;
import java.util.stream.Stream;

/** The studies that can be run by name. */
public record Catalogue(List<Study> studies) {
    private static final List<String> COLLECTIONS = List.of(
            "liu.LiuStudies",
            "cattaneo.CattaneoStudies",
            "pfeil.network.NetworkStudies",
            "pfeil.learning.LearningStudies",
            "nilsson.NilssonStudies",
            "nilsson.keywords.KeywordStudies");

    public Catalogue {
        studies = List.copyOf(studies);
        if (studies.stream().map(Study::name).distinct().count() < studies.size()) {
            throw new IllegalArgumentException("two studies have the same name");
        }
    }

    /** Every study that ships with Spiketwin. */
    public static Catalogue standard() {
        return new Catalogue(COLLECTIONS.stream().flatMap(Catalogue::load).toList());
    }

    public Study named(String name) {
        return studies.stream()
                .filter(study -> study.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no study '" + name + "'; expected one of: "
                        + String.join(", ", studies.stream().map(Study::name).toList())));
    }

    private static Stream<Study> load(String collection) {
        try {
            Class<?> type = Class.forName(Catalogue.class.getPackageName() + "." + collection);
            return ((List<?>) type.getMethod("all").invoke(null)).stream().map(Study.class::cast);
        } catch (ClassNotFoundException absent) {
            return Stream.empty();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
