package dev.spiketwin.sweep.internal.task;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.yaml.TypedPaths;
import dev.spiketwin.internal.Warnings;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that a sweep reads, by the names that its file gives them, and whatever its runs can share. */
public final class Inputs {
    private final Function<String, Path> locations;
    private final UnaryOperator<String> placeless;
    private final Consumer<String> warnings;
    private final Map<String, Set<Path>> files = new ConcurrentHashMap<>();
    private final Map<List<?>, Shared> shared = new ConcurrentHashMap<>();

    /** {@code placeless} takes from a message whatever tells on which machine the files lie. */
    public Inputs(Function<String, Path> locations, UnaryOperator<String> placeless, Consumer<String> warnings) {
        this.locations = locations;
        this.placeless = placeless;
        this.warnings = Warnings.eachOnce(warnings);
    }

    /** Names count from a folder, or from the home folder if they start with {@code ~/}. */
    public static Inputs in(Path folder, Consumer<String> warnings) {
        return new Inputs(name -> locate(folder, name), message -> message.replace(prefixOf(folder), ""), warnings);
    }

    public static String prefixOf(Path folder) {
        return folder + File.separator;
    }

    private static Path locate(Path folder, String name) {
        return TypedPaths.resolve(new Field(TextNode.valueOf(name), "the name"), folder.resolve("sweep.yaml"))
                .normalize();
    }

    public Path locate(String name) {
        return locations.apply(name);
    }

    /** A single file, which from now on counts as an input. */
    public Path file(String name) {
        Path file = locate(name);
        note(name, List.of(file));
        return file;
    }

    /** A folder, all of whose files from now on count as inputs. */
    public Path folder(String name) {
        return shared(List.of("folder", name), () -> {
            Path folder = locate(name);
            try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
                note(name, tree.filter(Files::isRegularFile).toList());
            } catch (IOException e) {
                throw InputException.cannotRead(folder, e);
            } catch (UncheckedIOException e) {
                throw InputException.cannotRead(folder, new IOException(e.getMessage(), e));
            }
            return folder;
        });
    }

    /** Counts the files that a name stands for, such as a record's header, samples and annotations. */
    void note(String name, List<Path> paths) {
        files.computeIfAbsent(name, unused -> new ConcurrentSkipListSet<>()).addAll(paths);
    }

    public SortedMap<String, Set<Path>> files() {
        return new TreeMap<>(files);
    }

    /** The constants that the settings name: built in, from a file, or the standard ones. */
    public Calibration calibration(Settings settings) {
        if (!settings.has(Setting.CALIBRATION)) {
            return Calibration.standard();
        }
        String name = settings.text(Setting.CALIBRATION);
        return settings.blaming(
                Setting.CALIBRATION,
                () -> shared(
                        List.of("calibration", name),
                        () -> Calibration.builtIn().stream()
                                .filter(each -> each.name().equals(name))
                                .findFirst()
                                .orElseGet(
                                        () -> CalibrationFile.read(file(name)).calibration())));
    }

    /** Makes a thing once for all runs with an equal key, and again only if memory ran short. Keys never wait for others. */
    @SuppressWarnings("unchecked") // A key's first item names the type.
    <T> T shared(List<?> key, Supplier<T> maker) {
        return (T) shared.computeIfAbsent(key, unused -> new Shared()).get(maker);
    }

    /** For what concerns a file or the whole sweep, and is said once. */
    public void warn(String message) {
        warnings.accept(message);
    }

    /** A message as it goes into the results, the same on every machine. */
    public String placeless(String message) {
        return placeless.apply(message);
    }

    private static final class Shared {
        private SoftReference<@Nullable Object> held = new SoftReference<>(null);

        synchronized Object get(Supplier<?> maker) {
            Object thing = held.get();
            if (thing == null) {
                thing = maker.get();
                held = new SoftReference<>(thing);
            }
            return thing;
        }
    }
}
