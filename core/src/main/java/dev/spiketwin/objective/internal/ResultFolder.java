package dev.spiketwin.objective.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.internal.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files of a result. */
public final class ResultFolder {
    static final String DETECTOR = "detector.model";
    static final String KEYWORD_MODEL = "keyword.model";
    static final String TUNING = "tuning.json";
    private static final List<String> CONFIGURATION =
            List.of("network.txt", "biases.txt", "stimulus-001.txt", DETECTOR, KEYWORD_MODEL, TUNING);

    private ResultFolder() {}

    /** Writes {@code result.json} last, so that every file that it lists is there. */
    public static <S> List<Path> write(Result<S> result, Path folder) {
        List<Path> spared = result.declaration().origin().files;
        Path report = folder.resolve("report.html");
        Path summary = folder.resolve("result.json");
        OutputFile.requireNotAnInput(report, spared);
        OutputFile.requireNotAnInput(summary, spared);
        List<Path> files = new ArrayList<>(result.approved()
                .map(solution ->
                        result.task().write(solution, result.declaration().chip(), folder, spared))
                .orElse(List.of()));
        ResultPage.of(result).write(report);
        files.addAll(List.of(report, summary));
        Result.FORMAT.write(json(result, files), summary);
        return List.copyOf(files);
    }

    /** The content of {@code result.json}. */
    public static ObjectNode json(Result<?> result, List<Path> files) {
        ObjectNode json = result.json();
        ArrayNode names = json.putArray("files");
        files.forEach(file -> names.add(String.valueOf(file.getFileName())));
        return json;
    }

    /** The configuration files in a folder that an earlier run left, and that the new result does not vouch for. */
    public static List<Path> leftOver(Path folder, List<Path> written) {
        return CONFIGURATION.stream()
                .map(folder::resolve)
                .filter(file -> Files.exists(file) && !written.contains(file))
                .toList();
    }
}
