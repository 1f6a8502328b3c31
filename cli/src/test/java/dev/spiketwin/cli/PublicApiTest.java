package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The API of core changes only on purpose: with a change to its listing, which a review can see. */
class PublicApiTest {
    private static final Path LISTING = Path.of("../core/public-api.txt");
    private static final Path AS_BUILT = Path.of("target/public-api.txt");

    @Test
    void api_isAsListed() throws IOException {
        List<String> built = PublicApi.CLASSES.stream()
                .flatMap(PublicApi::signatures)
                .map(PublicApiTest::shortened)
                .sorted()
                .toList();
        Files.createDirectories(AS_BUILT.getParent());
        Files.writeString(AS_BUILT, String.join("\n", built) + "\n");
        List<String> listed = Files.readAllLines(LISTING);

        List<String> differences = Stream.concat(
                        missingFrom(built, listed).map(line -> "gone: " + line),
                        missingFrom(listed, built).map(line -> "new:  " + line))
                .toList();
        assertThat(differences)
                .withFailMessage("""
                        The public API differs from core/public-api.txt:
                        %s
                        Put back what is gone, for programs depend on it. Hide what is new unless users need it, and then:
                          cp cli/target/public-api.txt core/public-api.txt""", String.join("\n", differences))
                .isEmpty();
    }

    private static Stream<String> missingFrom(List<String> present, List<String> expected) {
        Set<String> known = Set.copyOf(present);
        return expected.stream().filter(line -> !known.contains(line));
    }

    private static String shortened(String signature) {
        return signature.replace("dev.spiketwin.", "").replaceAll("\\bjava\\.([a-z]+\\.)+", "");
    }
}
