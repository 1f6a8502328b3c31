package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.format.circuit.TuningFile;
import dev.spiketwin.format.internal.board.InputFile;
import dev.spiketwin.format.internal.board.NetworkCheck;
import dev.spiketwin.format.keyword.KeywordModelFile;
import dev.spiketwin.format.model.ClassifierFile;
import dev.spiketwin.report.Report;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a file holds: as fields for JSON, as text, and as a page. */
public final class Inspection {
    private final InputFile file;
    private final View view;
    private final Facts facts = new Facts();

    private Inspection(InputFile file, View view) {
        this.file = file;
        this.view = view;
        view.describe(facts);
    }

    /** The calibration says what biases mean. */
    public static Inspection of(InputFile file, Calibration calibration) {
        Path path = file.path();
        return new Inspection(
                file,
                switch (file.type()) {
                    case RECORDING, SPIKES -> new SpikesView(file);
                    case NETWORK -> new NetworkView(NetworkCheck.of(path, NetworkFile.read(path)));
                    case BIASES -> new BiasView(BiasFile.read(path), calibration);
                    case STIMULUS -> new StimulusView(file);
                    case SIGNALS -> new SignalView(file);
                    case ANNOTATIONS -> new AnnotationView(AnnotationFiles.read(path, file.settings()), file.span());
                    case MODEL -> new ModelView(path);
                    case NIR -> new NirView(path);
                    case CALIBRATION -> new CalibrationView(CalibrationFile.read(path));
                    case CLASSIFIER -> new DocumentView("A classifier for Spikey", path, ClassifierFile::read);
                    case KEYWORD_MODEL -> new DocumentView("A keyword model", path, KeywordModelFile::read);
                    case TUNING -> new DocumentView("A tuned pattern detector", path, TuningFile::read);
                });
    }

    /** Maps, lists, numbers and text, with keys in snake case. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("file", file.path().toString());
        fields.put("type", file.type().toString());
        fields.putAll(facts.fields);
        return fields;
    }

    public List<String> lines() {
        return List.copyOf(facts.lines);
    }

    /** The rows of a table that follows the lines, headings first; none if there is no table. */
    public List<List<String>> table() {
        return facts.table.size() > 1 ? List.copyOf(facts.table) : List.of();
    }

    /** The page, which refuses to replace any file that was read. */
    public Report report() {
        Report report = Report.titled(String.valueOf(file.path().getFileName()));
        facts.addTo(report);
        view.plot(report);
        view.files(file.path()).forEach(report::input);
        return report;
    }
}
