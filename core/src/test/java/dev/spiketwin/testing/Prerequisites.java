package dev.spiketwin.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** What some tests need from outside the project. Without it they skip and say why; under CI they fail. */
public final class Prerequisites {
    private static final String DATA_SETTING = "SPIKETWIN_DATA";

    private Prerequisites() {}

    /** A file or folder of the public data, such as {@code data("mitdb/106.hea")}. */
    public static Path data(String relativePath) {
        String folder = System.getenv(DATA_SETTING);
        require(folder != null, "set " + DATA_SETTING + " to the folder of public data that holds " + relativePath);
        Path path = Path.of(folder).resolve(relativePath).toAbsolutePath().normalize();
        require(Files.exists(path), path + " is missing; check " + DATA_SETTING);
        return path;
    }

    public static void require(boolean present, String reason) {
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertTrue(present, reason);
        } else if (!present) {
            System.err.println("Skipped: " + reason);
        }
        assumeTrue(present, reason);
    }
}
