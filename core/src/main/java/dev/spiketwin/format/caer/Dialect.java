package dev.spiketwin.format.caer;

import java.nio.file.Path;
import java.util.Locale;

/** The spelling of a network or bias file. Reading tells it from the content. */
public enum Dialect {
    TEXT,
    XML,
    /** For biases, the key names of cAER before 2018. Networks have one XML form only. */
    OLD_XML;

    /** XML for a name that ends in {@code .xml}, and otherwise text. */
    public static Dialect forName(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".xml") ? XML : TEXT;
    }
}
