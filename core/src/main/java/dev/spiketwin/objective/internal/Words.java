package dev.spiketwin.objective.internal;

import dev.spiketwin.detect.keyword.Utterance;
import dev.spiketwin.detect.keyword.internal.SyntheticSpeech;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.keyword.KeywordFolder;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The spoken words of an objective: those to learn from, and those that are kept for its validation. */
record Words(List<Word> search, List<Word> validation) {
    private static final int MAX_VOICES = 2000;
    private static final int MAX_WORDS = 100_000;
    private static final double SYNTHETIC_RATE_HZ = 8000;

    /** @param sound makes a synthetic word only when it is needed */
    record Word(String name, String label, String sha256, Supplier<Utterance> sound) {
        Utterance utterance() {
            return sound.get().labelled(label);
        }
    }

    static Words read(Sections sections) {
        List<Word> given = distinct(sections.top.get("recordings"), sections.origin);
        if (!HeldOut.isListed(sections)) {
            return split(given, HeldOut.share(sections));
        }
        Field listed = sections.validation.get("recordings");
        List<Word> fresh = distinct(listed, sections.origin);
        Map<String, Word> learnt = new HashMap<>();
        given.forEach(word -> learnt.put(word.sha256, word));
        for (Word word : fresh) {
            Word same = learnt.get(word.sha256);
            if (same != null) {
                throw listed.error(listed.path() + " holds " + word.name + ", which is learnt from as " + same.name
                        + "; the validation needs recordings of its own");
            }
        }
        return new Words(given, fresh);
    }

    /** Keeps back a share of each word. Checksums choose, so neither the order of the files nor a seed plays a part. */
    static Words split(List<Word> words, double share) {
        Words parts = new Words(new ArrayList<>(), new ArrayList<>());
        for (List<Word> ofLabel : byLabel(words).values()) {
            List<Word> shuffled =
                    ofLabel.stream().sorted(Comparator.comparing(Word::sha256)).toList();
            int kept = (int) Math.min(shuffled.size() - 1, Math.round(share * shuffled.size()));
            parts.validation.addAll(shuffled.subList(0, kept));
            parts.search.addAll(shuffled.subList(kept, shuffled.size()));
        }
        return parts;
    }

    static Map<String, List<Word>> byLabel(List<Word> words) {
        return words.stream().collect(Collectors.groupingBy(Word::label, TreeMap::new, Collectors.toList()));
    }

    static String label(Field field) {
        return Normalizer.normalize(Sections.name(field), Normalizer.Form.NFC);
    }

    List<Source> sources() {
        return Sections.joined(
                search.stream()
                        .map(word -> new Source(word.name, false, word.sha256))
                        .toList(),
                validation.stream()
                        .map(word -> new Source(word.name, true, word.sha256))
                        .toList());
    }

    private static List<Word> distinct(Field list, Origin origin) {
        if (list.node().isMissingNode()) {
            throw list.wrong("a folder of WAV files, or a list of such folders");
        }
        Map<String, Word> words = new LinkedHashMap<>();
        int listed = 0;
        int generated = 0;
        for (Field entry : list.oneOrMore(field -> field)) {
            List<Word> more = entry.blame(() -> words(entry, origin));
            more.forEach(word -> words.putIfAbsent(word.sha256, word));
            listed += more.size();
            generated +=
                    entry.node().isObject() && !entry.find("synthetic").node().isMissingNode() ? more.size() : 0;
            if (generated > MAX_VOICES * SyntheticSpeech.WORDS.size()) {
                throw entry.error(list.path() + " has too many synthetic voices; expected at most " + MAX_VOICES);
            }
            if (listed > MAX_WORDS) {
                throw entry.error(list.path() + " has too many words; expected at most " + MAX_WORDS);
            }
        }
        if (words.size() < listed) {
            origin.warnings.accept(
                    (listed - words.size()) + " of the " + list.path() + " are copies of others, and count once");
        }
        return List.copyOf(words.values());
    }

    private static List<Word> words(Field typed, Origin origin) {
        if (!typed.node().isObject()) {
            return recorded(origin.path(typed), path -> true, origin);
        }
        Field any = typed.withKeys("folder", "only", "skip", "synthetic", "voices", "samples", "rateHz", "label");
        if (any.has("synthetic")) {
            return synthetic(any.withKeys("synthetic", "voices"));
        }
        if (any.has("samples")) {
            Field entry = any.withKeys("samples", "rateHz", "label");
            Signal signal = Samples.inline(entry);
            String sha256 = Samples.sha256(signal, 0, signal.sampleCount(), "");
            return List.of(new Word(entry.path(), label(entry.get("label")), sha256, () -> Utterance.of(signal)));
        }
        Field entry = any.withKeys("folder", "only", "skip");
        List<String> only = entry.optional("only")
                .map(field -> field.oneOrMore(Field::text))
                .orElse(List.of(""));
        List<String> skip = entry.optional("skip")
                .map(field -> field.oneOrMore(Field::text))
                .orElse(List.of());
        return recorded(
                origin.path(entry.get("folder")),
                path -> only.stream().anyMatch(path::contains) && skip.stream().noneMatch(path::contains),
                origin);
    }

    private static List<Word> recorded(Path folder, Predicate<String> filter, Origin origin) {
        List<Word> words = new ArrayList<>();
        for (Utterance utterance : KeywordFolder.of(folder)
                .withFilter(filter)
                .withWarnings(origin.warnings)
                .read()) {
            Path file = utterance.file().orElseThrow();
            String name = folder.relativize(file).toString();
            words.add(new Word(name, utterance.label().orElseThrow(), Checksums.sha256(file), () -> utterance));
        }
        return words;
    }

    /** Each seed has voices of its own. */
    private static List<Word> synthetic(Field entry) {
        int firstVoice = MAX_VOICES * entry.get("synthetic").intValue(0, 1_000_000);
        int voices = entry.optional("voices")
                .map(field -> field.intValue(1, MAX_VOICES))
                .orElse(40);
        List<Word> words = new ArrayList<>();
        for (int i = 0; i < voices; i++) {
            int voice = firstVoice + i;
            for (String label : SyntheticSpeech.WORDS) {
                String name = "synthetic '" + label + "' in voice " + voice;
                String sha256 = Checksums.sha256(name);
                words.add(new Word(
                        name,
                        label,
                        sha256,
                        () -> Utterance.of(Signal.of(
                                name, "", SYNTHETIC_RATE_HZ, SyntheticSpeech.say(label, voice, SYNTHETIC_RATE_HZ)))));
            }
        }
        return words;
    }
}
