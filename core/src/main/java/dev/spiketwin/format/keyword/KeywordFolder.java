package dev.spiketwin.format.keyword;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.keyword.Utterance;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.wav.WavReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A folder of WAV files with one word each. Files in sub-folders take the sub-folder's name as their label, and files
 * directly in it the start of their own name. Immutable.
 */
public final class KeywordFolder {
    /** Where labels come from. */
    public enum Labels {
        /** The first sub-folder, as in {@code yes/anna.wav}. */
        FOLDERS,

        /** The name up to the first underscore, hyphen, space or bracket, or to a closing number: {@code yes_3.wav}. */
        NAMES
    }

    private static final Set<String> WAV = Set.of("wav", "wave");
    private static final Set<String> OTHER_AUDIO =
            Set.of("mp3", "m4a", "aac", "flac", "ogg", "opus", "aif", "aiff", "wma", "webm");
    private static final Pattern PREFIX = Pattern.compile("^(?:([^_\\- (]+)[_\\- (]|(\\D+)\\d+$)");

    private final Path folder;
    private final @Nullable Labels labels;
    private final Predicate<String> filter;
    private final Consumer<String> warnings;

    private KeywordFolder(Path folder, @Nullable Labels labels, Predicate<String> filter, Consumer<String> warnings) {
        this.folder = folder;
        this.labels = labels;
        this.filter = filter;
        this.warnings = warnings;
    }

    public static KeywordFolder of(Path folder) {
        return new KeywordFolder(folder, null, path -> true, warning -> {});
    }

    /** One WAV file, without a label. */
    public static Utterance readFile(Path file) {
        return readFile(file, warning -> {});
    }

    /** Only the header is read now, and the samples when they are needed. */
    public static Utterance readFile(Path file, Consumer<String> warnings) {
        if (Files.isRegularFile(file) && file.toFile().length() == 0) {
            throw InputException.in(file, "it is empty: it has no bytes; expected a WAV file");
        }
        if (OTHER_AUDIO.contains(Texts.extension(file))) {
            throw InputException.in(file, "only WAV is read; convert it");
        }
        return Utterance.of(file, WavReader.open(file, warnings).channels());
    }

    /** Needed only if there are files both in the folder and below it, or the sub-folders are not words. */
    public KeywordFolder withLabels(Labels source) {
        return new KeywordFolder(folder, source, filter, warnings);
    }

    /** Keeps the files whose path within the folder, with {@code /} between names, passes a test. */
    public KeywordFolder withFilter(Predicate<String> keep) {
        return new KeywordFolder(folder, labels, keep, warnings);
    }

    public KeywordFolder withWarnings(Consumer<String> receiver) {
        return new KeywordFolder(folder, labels, filter, receiver);
    }

    /** The labelled recordings in the order of their paths. Hidden files and folders are left out. */
    public List<Utterance> read() {
        List<Path> recordings = recordings();
        Labels source = labels != null ? labels : labelsOf(recordings);
        return recordings.stream()
                .map(path -> readFile(folder.resolve(path), warnings).labelled(label(path, source)))
                .toList();
    }

    private List<Path> recordings() {
        List<Path> all = visibleFiles();
        List<Path> kept = all.stream().filter(path -> filter.test(text(path))).toList();
        warnOfSkipped(kept, path -> OTHER_AUDIO.contains(Texts.extension(path)), "not WAV; convert them");
        warnOfSkipped(kept, path -> isWav(path) && isSetAside(path), "in folders whose names start with '_'");
        List<Path> recordings =
                kept.stream().filter(path -> isWav(path) && !isSetAside(path)).toList();
        if (recordings.isEmpty()) {
            boolean anyWav = all.stream().anyMatch(KeywordFolder::isWav);
            throw InputException.in(folder, anyWav ? "all its WAV files are left out" : "it holds no WAV files");
        }
        return recordings;
    }

    private List<Path> visibleFiles() {
        if (Files.isRegularFile(folder)) {
            throw InputException.in(folder, "it is a file; expected a folder of labelled WAV files");
        }
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return paths.filter(path -> !Files.isDirectory(path))
                    .map(folder::relativize)
                    .filter(path -> names(path).noneMatch(name -> name.startsWith(".")))
                    .sorted(Comparator.comparing(KeywordFolder::text))
                    .toList();
        } catch (IOException e) {
            throw InputException.cannotRead(folder, e);
        } catch (UncheckedIOException e) {
            throw InputException.cannotRead(folder, Objects.requireNonNull(e.getCause()));
        }
    }

    private void warnOfSkipped(List<Path> paths, Predicate<Path> skip, String reason) {
        List<Path> skipped = paths.stream().filter(skip).toList();
        if (!skipped.isEmpty()) {
            warnings.accept(folder + ": " + skipped.size() + " of its sound files, such as " + skipped.get(0)
                    + ", are left out because they are " + reason);
        }
    }

    private Labels labelsOf(List<Path> recordings) {
        long nested =
                recordings.stream().filter(path -> path.getNameCount() > 1).count();
        if (nested > 0 && nested < recordings.size()) {
            throw InputException.in(
                    folder,
                    "it has WAV files both in sub-folders and beside them, so their labels are unclear;"
                            + " move them, or give --labels names");
        }
        return nested > 0 ? Labels.FOLDERS : Labels.NAMES;
    }

    private String label(Path path, Labels source) {
        if (source == Labels.FOLDERS && path.getNameCount() == 1) {
            throw InputException.in(folder.resolve(path), "it is in no sub-folder, so it has no label");
        }
        String label = source == Labels.FOLDERS ? path.getName(0).toString() : prefix(Texts.stem(path));
        // Some file systems store an accent apart from its letter.
        return Normalizer.normalize(label, Normalizer.Form.NFC);
    }

    private static String prefix(String stem) {
        Matcher matcher = PREFIX.matcher(stem);
        return matcher.find() ? Objects.requireNonNullElse(matcher.group(1), matcher.group(2)) : stem;
    }

    private static boolean isWav(Path path) {
        return WAV.contains(Texts.extension(path));
    }

    // As the background noise of the Speech Commands data set is.
    private static boolean isSetAside(Path path) {
        return names(path).limit(path.getNameCount() - 1L).anyMatch(name -> name.startsWith("_"));
    }

    private static Stream<String> names(Path path) {
        return StreamSupport.stream(path.spliterator(), false).map(Path::toString);
    }

    private static String text(Path path) {
        return names(path).collect(Collectors.joining("/"));
    }
}
