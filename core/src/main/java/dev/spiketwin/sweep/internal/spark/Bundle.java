package dev.spiketwin.sweep.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.sweep.internal.JsonLines;
import dev.spiketwin.sweep.internal.Plan;
import dev.spiketwin.sweep.internal.task.Inputs;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * All that a worker needs, as one ZIP file: the code that runs here, the sweep file and its inputs. Inputs keep their
 * whole paths, so a record's header finds its samples as it does here.
 */
final class Bundle {
    /** The module cluster reads this one. */
    private static final String CLASS_PATH_FILE = "classpath.txt";

    static final String SWEEP_FILE = "sweep.yaml";
    static final String CONTENTS_FILE = "contents.json";
    static final String INPUTS_FOLDER = "inputs";

    private final ZipOutputStream zip;

    private Bundle(ZipOutputStream zip) {
        this.zip = zip;
    }

    static void write(Path file, Plan plan, Inputs inputs) {
        OutputFile.write(file, out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.setLevel(Deflater.NO_COMPRESSION);
                Bundle bundle = new Bundle(zip);
                bundle.addCode();
                bundle.addSweep(plan, inputs);
            }
        });
    }

    private void addCode() throws IOException {
        List<String> names = new ArrayList<>();
        for (Path entry : classPath()) {
            String name = "code/" + names.size() + (Files.isDirectory(entry) ? "" : ".jar");
            names.add(name);
            try (Stream<Path> tree = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : tree.filter(Files::isRegularFile).toList()) {
                    add(file.equals(entry) ? name : name + "/" + slashed(entry.relativize(file)), file);
                }
            }
        }
        add(CLASS_PATH_FILE, String.join("\n", names).getBytes(UTF_8));
    }

    /** With the jars that the manifests add. */
    private static Set<Path> classPath() throws IOException {
        Set<Path> entries = new LinkedHashSet<>();
        for (String name : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (name.isEmpty() || !Files.exists(Path.of(name))) {
                continue;
            }
            Path entry = Path.of(name).toRealPath();
            entries.add(entry);
            if (Files.isRegularFile(entry)) {
                try (JarFile jar = new JarFile(entry.toFile())) {
                    Manifest manifest = jar.getManifest();
                    String more = manifest == null
                            ? null
                            : manifest.getMainAttributes().getValue("Class-Path");
                    for (String other : more == null || more.isBlank()
                            ? new String[0]
                            : more.strip().split(" +", -1)) {
                        entries.add(Path.of(entry.toUri().resolve(other)));
                    }
                }
            }
        }
        entries.removeIf(entry -> !Files.exists(entry));
        return entries;
    }

    private void addSweep(Plan plan, Inputs inputs) throws IOException {
        add(SWEEP_FILE, plan.source().bytes());
        Map<String, String> locations = new TreeMap<>();
        Set<Path> files = new TreeSet<>();
        inputs.files().forEach((name, paths) -> {
            locations.put(name, mirrored(inputs.locate(name)));
            files.addAll(paths);
        });
        for (Path file : files) {
            add(mirrored(file), file);
        }
        ObjectNode contents = JsonLines.objectOf(Map.of("folder", mirrored(plan.folder())));
        contents.set("inputs", JsonLines.objectOf(locations));
        add(CONTENTS_FILE, JsonLines.format(contents).getBytes(UTF_8));
    }

    private static String mirrored(Path path) {
        return INPUTS_FOLDER + "/" + slashed(path.normalize()).replace(":", "").replaceFirst("^/+", "");
    }

    private static String slashed(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }

    private void add(String name, Path file) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(file, zip);
    }

    private void add(String name, byte[] content) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(content);
    }
}
