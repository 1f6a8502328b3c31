package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --encoding} option. */
final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 65,
            description = "The code page of tables that are not Unicode (default: windows-1252).")
    @Nullable
    String name;

    Optional<Charset> codePage() {
        try {
            return Optional.ofNullable(name).map(Charset::forName);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--encoding is '" + name + "'; expected a code page such as windows-1251 or GBK", e);
        }
    }
}
