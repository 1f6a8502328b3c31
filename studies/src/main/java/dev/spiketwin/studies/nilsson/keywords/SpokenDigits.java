package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.keyword.KeywordNetwork;
import dev.spiketwin.format.Records;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.FormantEncoder;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.StudyRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The data set as formant spikes. */
final class SpokenDigits {
    static final String FOLDER = "fsdd";
    static final FormantEncoder FRONT_END = FormantEncoder.upTo(4000);

    private record Word(Spikes formants, double seconds) {}

    private final Map<Take, Word> words;

    private SpokenDigits(Map<Take, Word> words) {
        this.words = words;
    }

    static SpokenDigits read(StudyRun run) {
        Path folder = run.data(FOLDER);
        List<Take> takes = Take.first(Take.PER_SPEAKER_AND_DIGIT);
        List<Word> words = run.map("Finding formants", takes, take -> encode(folder.resolve(take.fileName())));
        run.report().input(FOLDER + ", all " + takes.size() + " files joined", checksum(folder, takes));
        return new SpokenDigits(byTake(takes, words));
    }

    Spikes formants(Take take) {
        return Objects.requireNonNull(words.get(take)).formants;
    }

    double spikesPerMillisecond() {
        long spikes =
                words.values().stream().mapToLong(word -> word.formants.size()).sum();
        long micros = words.values().stream()
                .mapToLong(word -> Math.round(1e6 * word.seconds))
                .sum();
        return 1000.0 * spikes / micros;
    }

    /** Each neuron's spike count for each of some takes. */
    Function<Take, double[]> counts(StudyRun run, String stage, KeywordNetwork network, List<Take> takes) {
        Map<Take, double[]> counts = byTake(takes, run.map(stage, takes, take -> network.spikeCounts(formants(take))));
        return take -> Objects.requireNonNull(counts.get(take));
    }

    private static <T> Map<Take, T> byTake(List<Take> takes, List<T> values) {
        return IntStream.range(0, takes.size()).boxed().collect(Collectors.toMap(takes::get, values::get));
    }

    private static Word encode(Path file) {
        Signal signal = Records.open(file).signal();
        double[] samples = signal.samples(0, Math.toIntExact(signal.sampleCount()));
        return new Word(FRONT_END.encode(samples, signal.rateHz()), signal.durationSeconds());
    }

    private static String checksum(Path folder, List<Take> takes) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (String name : takes.stream().map(Take::fileName).sorted().toList()) {
                digest.update(Files.readAllBytes(folder.resolve(name)));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw InputException.cannotRead(folder, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
