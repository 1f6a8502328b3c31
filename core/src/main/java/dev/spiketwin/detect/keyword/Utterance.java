package dev.spiketwin.detect.keyword;

import dev.spiketwin.InputException;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A recording of one spoken word, with any silence around it. Immutable. */
public final class Utterance {
    private final String name;
    private final List<Signal> channels;
    private final @Nullable Path file;
    private final @Nullable String label;

    private Utterance(String name, List<Signal> channels, @Nullable Path file, @Nullable String label) {
        if (channels.isEmpty()) {
            throw new InputException(name + ": it has no channels");
        }
        this.name = name;
        this.channels = List.copyOf(channels);
        this.file = file;
        this.label = label;
    }

    /** Samples whose full scale is 1. Messages call them by the signal's name. */
    public static Utterance of(Signal signal) {
        return new Utterance(signal.name(), List.of(signal), null, null);
    }

    /** The channels of a file, of which the loudest is used. A model records the checksums of its files. */
    public static Utterance of(Path file, List<Signal> channels) {
        return new Utterance(file.toString(), channels, file, null);
    }

    /** Says which word it is, for training or evaluation. */
    public Utterance labelled(String word) {
        if (word.isBlank()) {
            throw new InputException(name + ": its label is blank; expected the word that is spoken");
        }
        return new Utterance(name, channels, file, word);
    }

    public String name() {
        return name;
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public Optional<String> label() {
        return Optional.ofNullable(label);
    }

    String requiredLabel() {
        return label().orElseThrow(() -> problem("it has no label; expected the word that is spoken"));
    }

    List<Signal> channels() {
        return channels;
    }

    InputException problem(String what) {
        return new InputException(name + ": " + what);
    }
}
