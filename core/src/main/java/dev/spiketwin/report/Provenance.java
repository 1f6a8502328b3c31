package dev.spiketwin.report;

import dev.spiketwin.Spiketwin;
import dev.spiketwin.internal.Checksums;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What is needed to make a report again. It holds no date and no folder name, so equal runs give equal files. */
final class Provenance {
    private final Map<String, String> settings = new LinkedHashMap<>(Map.of("Spiketwin version", Spiketwin.version()));
    private final Set<Input> inputs = new LinkedHashSet<>();
    private final List<Path> files = new ArrayList<>();

    void addSetting(String name, String value) {
        settings.put(name, value);
    }

    void addInput(Path file) {
        addInput(String.valueOf(file.getFileName()), Checksums.sha256(file));
        files.add(file);
    }

    void addInput(String name, String sha256) {
        inputs.add(new Input(name, sha256));
    }

    void addAll(Provenance other) {
        settings.putAll(other.settings);
        inputs.addAll(other.inputs);
        files.addAll(other.files);
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    String html() {
        StringBuilder html = new StringBuilder("<dl class=\"facts\">");
        settings.forEach((name, value) -> html.append(entry(name, Html.escape(value))));
        html.append("</dl>");
        if (!inputs.isEmpty()) {
            html.append(inputs.size() > 12 ? "<details>" : "<details open>")
                    .append("<summary>Inputs and their SHA-256 checksums (" + inputs.size() + ")</summary>")
                    .append("<dl class=\"facts\">");
            inputs.forEach(input -> html.append(entry(input.name(), Html.element("code", "", input.sha256()))));
            html.append("</dl></details>");
        }
        return html.toString();
    }

    private static String entry(String name, String valueHtml) {
        return "<dt>" + Html.escape(name) + "</dt><dd>" + valueHtml + "</dd>\n";
    }

    private record Input(String name, String sha256) {}
}
