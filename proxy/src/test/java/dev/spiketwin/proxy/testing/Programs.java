package dev.spiketwin.proxy.testing;

import dev.spiketwin.testing.Prerequisites;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Installed programs that tests run. */
public final class Programs {
    private Programs() {}

    /** The path of one on the PATH, or in /usr/sbin, where Debian puts servers. Skips the test if there is none. */
    public static String require(String name) {
        Optional<String> found = Stream.concat(
                        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)),
                        Stream.of("/usr/sbin"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
        Prerequisites.require(found.isPresent(), "install " + name + "; .ci/run names its Debian package");
        return found.orElseThrow();
    }
}
