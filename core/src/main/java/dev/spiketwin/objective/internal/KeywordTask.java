package dev.spiketwin.objective.internal;

import dev.spiketwin.Parallel;
import dev.spiketwin.detect.keyword.KeywordModel;
import dev.spiketwin.detect.keyword.KeywordNetwork;
import dev.spiketwin.detect.keyword.KeywordTrainer;
import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.detect.keyword.Utterance;
import dev.spiketwin.format.internal.Names;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.keyword.KeywordModelFile;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.objective.Proportion;
import dev.spiketwin.objective.internal.Words.Word;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells one spoken word from others, with spiking encoders and a linear readout. */
public final class KeywordTask implements Task<KeywordModel> {
    static final String NAME = "spot-keyword";
    static final Sections.Keys KEYS = new Sections.Keys(
            List.of("keyword", "recordings"),
            List.of("seed"),
            CircuitTask.REQUIRE_KEYS,
            HeldOut.KEYS,
            List.of("neurons"));

    /** The candidates, the likeliest first. */
    private static final List<List<Layer>> ENCODERS = List.of(
            List.of(Layer.FORMANTS, Layer.TDE),
            List.of(Layer.FORMANTS, Layer.TDE, Layer.EI_1),
            List.of(Layer.FORMANTS));

    /** Of the words to learn from, those on which the candidates are compared. */
    private static final double SELECTION_SHARE = 0.25;

    private static final int MAX_NEURONS = 1000;

    private final Map<String, Object> settings;
    private final String keyword;
    private final double minHitRate;
    private final double maxFalseAlarmRate;
    private final Optional<Integer> maxNeurons;
    private final int candidates;
    private final Words words;

    KeywordTask(Sections sections) {
        settings = sections.settings;
        minHitRate = sections.rate("minHitRate", 0.9);
        maxFalseAlarmRate = sections.rate("maxFalseAlarmRate", 0.1);
        maxNeurons = sections.limit("neurons", field -> field.intValue(1, MAX_NEURONS));
        candidates = Math.min(ENCODERS.size(), sections.candidates(ENCODERS.size()));
        words = Words.read(sections);
        Set<String> labels = Words.byLabel(words.search()).keySet();
        keyword = sections.required(
                sections.top,
                "keyword",
                field -> Names.match(Words.label(field), labels)
                        .orElseThrow(() -> field.wrong("one of the recorded words: "
                                + labels.stream().limit(20).toList())));
        requireBothKinds(words.search(), sections.top.get("recordings"));
        requireBothKinds(words.validation(), sections.validation);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String goal() {
        return "Spot the word '" + keyword + "'";
    }

    @Override
    public Map<String, Object> settings() {
        return settings;
    }

    @Override
    public List<Source> sources() {
        return words.sources();
    }

    /** Compares encoders on a part of the words to learn from, and trains the best on all of them. */
    @Override
    public Found<KeywordModel> search(Specimen chip, long seed, Work work) {
        Words parts = Words.split(words.search(), SELECTION_SHARE);
        List<Double> errors = new ArrayList<>();
        while (candidates > 1 && errors.size() < candidates && !errors.contains(0.0)) {
            KeywordModel model = train(ENCODERS.get(errors.size()), parts.search(), chip, seed, work);
            errors.add(rates(model, parts.validation(), work).stream()
                    .mapToDouble(KeywordTask::shareOfAllowedErrors)
                    .max()
                    .orElse(0));
        }
        List<Layer> layers = ENCODERS.get(errors.isEmpty() ? 0 : errors.indexOf(Collections.min(errors)));
        KeywordModel best = train(layers, words.search(), chip, seed, work);
        return new Found<>(
                Optional.of(best),
                "a readout of " + best.neurons().size() + " neurons of the layers " + layers,
                Math.max(1, errors.size()));
    }

    @Override
    public Validation validate(KeywordModel model, Specimen chip, long seed, Work work) {
        List<Check> checks = new ArrayList<>(rates(model, words.validation(), work));
        maxNeurons.ifPresent(limit ->
                checks.add(Check.budget("neurons", limit, model.neurons().size())));
        return Validation.ofChecks(checks);
    }

    @Override
    public List<Path> write(KeywordModel model, Specimen chip, Path folder, List<Path> spared) {
        Path file = folder.resolve(ResultFolder.KEYWORD_MODEL);
        OutputFile.requireNotAnInput(file, spared);
        KeywordModelFile.write(file, model);
        return List.of(file);
    }

    private KeywordModel train(List<Layer> layers, List<Word> examples, Specimen chip, long seed, Work work) {
        KeywordTrainer trainer = KeywordTrainer.standard()
                .withKeyword(keyword)
                .withLayers(layers)
                .withChipSeed(chip.seed())
                .withSeed(seed)
                .withThreads(work.threads)
                .withProgress(work)
                .withWarnings(work.warnings);
        List<Utterance> utterances = Parallel.map(examples, work.threads, word -> {
            work.stopIfCancelled();
            return word.utterance();
        });
        return maxNeurons
                .filter(limit -> limit < KeywordNetwork.of(layers, chip.seed()).size())
                .map(trainer::withNeurons)
                .orElse(trainer)
                .train(utterances);
    }

    /** The keyword's hit rate first, and then the false alarms on each other word. */
    private List<Check> rates(KeywordModel model, List<Word> examples, Work work) {
        List<Check> checks = new ArrayList<>();
        Map<String, List<Word>> byLabel = Words.byLabel(examples);
        byLabel.forEach((label, said) -> {
            work.report("Testing", checks.size(), byLabel.size());
            List<String> answers = Parallel.map(said, work.threads, word -> {
                work.stopIfCancelled();
                return model.classify(word.utterance(), work.warnings).label();
            });
            Proportion rate = new Proportion(Collections.frequency(answers, keyword), said.size());
            if (label.equals(keyword)) {
                checks.add(0, Check.atLeast("hit rate: " + label, minHitRate, rate));
            } else {
                checks.add(Check.atMost("false alarm rate: " + label, maxFalseAlarmRate, rate));
            }
        });
        return checks;
    }

    private static double shareOfAllowedErrors(Check check) {
        double errors = check.isMinimum() ? 1 - check.measured() : check.measured();
        return errors == 0 ? 0 : errors / (check.isMinimum() ? 1 - check.limit() : check.limit());
    }

    private void requireBothKinds(List<Word> examples, Field where) {
        Set<String> labels = Words.byLabel(examples).keySet();
        if (!labels.contains(keyword) || labels.size() < 2) {
            throw where.error(
                    where.path() + " has the words " + labels + "; expected '" + keyword + "' and at least one other");
        }
    }
}
