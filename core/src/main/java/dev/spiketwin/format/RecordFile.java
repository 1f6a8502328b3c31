package dev.spiketwin.format;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.ChannelNames;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A recording on disk. It holds no file open, and reads samples and annotations only when they are asked for. */
public final class RecordFile {
    private final Path path;
    private final RecordSource source;
    private final RecordSettings settings;

    private final Signal signal;

    RecordFile(Path path, RecordSource source, RecordSettings settings) {
        this.path = path;
        this.source = source;
        this.settings = settings;
        signal = channels().get(ChannelNames.choose(channelNames(), settings.channel(), path));
    }

    /** The file's name without its extension. */
    public String name() {
        return Texts.stem(path);
    }

    /** For people to read, such as "WFDB" or "EDF+". */
    public String format() {
        return source.format();
    }

    /** Every channel, each at its own rate.  */
    public List<Signal> channels() {
        return source.channels();
    }

    /** A channel by name in any case, or by number from 0. */
    public Signal channel(String name) {
        return channels().get(ChannelNames.indexOf(channelNames(), name, path));
    }

    /** The channel that the settings pick.  */
    public Signal signal() {
        return signal;
    }

    /** The files that hold the header and the samples, and the annotation file, if there is one: what an output must not replace. */
    public List<Path> files() {
        return Stream.concat(source.files().stream(), annotationFile().stream())
                .distinct()
                .toList();
    }

    public boolean hasAnnotations() {
        return annotationFile().isPresent() || source.embedded().isPresent();
    }

    /** Reads the annotations, timed from the record's start and in time order. It is an error if there are none. */
    public List<Annotation> annotations() {
        List<Annotation> annotations = annotationFile()
                .map(file -> AnnotationFiles.readFor(source, file, settings))
                .or(() -> source.embedded().map(RecordSource.EmbeddedAnnotations::read))
                .orElseThrow(() -> InputException.in(
                        path,
                        "it has no annotations: " + name() + "." + settings.annotator()
                                + " is missing; name a label file with --labels"));
        return AnnotationFiles.inTimeOrder(annotations);
    }

    /** The picked channel with the annotations. */
    public LabelledSignal labelled() {
        return new LabelledSignal(name(), signal, annotations());
    }

    /**
     * Not API.
     *
     * @hidden
     */
    public RecordSource internalSource() {
        return source;
    }

    private Optional<Path> annotationFile() {
        return settings.labels()
                .or(() -> Stream.of(settings.annotator(), "labels.csv")
                        .flatMap(extension -> Storage.spellings(path.resolveSibling(name()), extension))
                        .filter(Files::isRegularFile)
                        .findFirst());
    }

    private List<String> channelNames() {
        return source.channels().stream().map(Signal::name).toList();
    }
}
