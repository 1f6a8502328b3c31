package dev.spiketwin.format.internal.board;

import dev.spiketwin.InputException;
import dev.spiketwin.format.Records;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Every kind of file that the library reads. */
public enum FileType {
    RECORDING,
    SPIKES,
    NETWORK,
    BIASES,
    STIMULUS,
    SIGNALS,
    ANNOTATIONS,
    MODEL,
    NIR,
    CALIBRATION,
    CLASSIFIER,
    KEYWORD_MODEL,
    TUNING;

    private static final String AEDAT_MARK = "#!AER-DAT";
    private static final int SNIFFED_LINES = 20;
    private static final Pattern CONNECTION = Pattern.compile("(?i)\\W*U\\d+\\W*C\\d+\\W*N\\d+.*\\bU\\d+.*");
    private static final Pattern BIAS = Pattern.compile("(?i)\\W*U\\d+\\W*C\\d+.*(?:_[NP]|TAU2).*");
    private static final Pattern EVENT = Pattern.compile("[\\h\"]*\\d+(?:[\\h\"]*[,;\\t][\\h\"]*\\d+)?[\\h\",;]*");

    /**
     * Tells from a file's name and first lines which reader it is for. That reader may still refuse it.
     *
     * @param mayBeStimulus whether columns of whole numbers without headings are a stimulus instead of a signal
     */
    public static FileType of(Path file, boolean mayBeStimulus) {
        if (Files.isRegularFile(file)) {
            String extension = Texts.extension(file);
            if (extension.equals("aedat") || startsAsAedat(file)) {
                return RECORDING;
            }
            if (extension.equals("nir") || Hdf5File.isHdf5(file)) {
                return NIR;
            }
            if (extension.equals("yaml") || extension.equals("yml")) {
                throw InputException.in(
                        file, "it is YAML; check an objective with 'run --dry-run', a sweep with 'sweep --dry-run'");
            }
            Optional<FileType> type = ofText(firstLines(file), mayBeStimulus);
            if (type.isPresent()) {
                return type.get();
            }
            if (extension.equals("model")) {
                return MODEL;
            }
        }
        return switch (Records.internalKindOf(file)) {
            case SIGNALS -> SIGNALS;
            case ANNOTATIONS -> ANNOTATIONS;
            case SPIKES -> SPIKES;
        };
    }

    private static Optional<FileType> ofText(List<String> lines, boolean mayBeStimulus) {
        String start = String.join("\n", lines);
        if (start.startsWith("<")) {
            return Optional.of(start.contains("<sshs") ? BIASES : NETWORK);
        }
        if (start.startsWith("{")) {
            return Optional.of(Stream.of(CALIBRATION, CLASSIFIER, KEYWORD_MODEL, TUNING)
                    .filter(type -> start.contains("\"spiketwin-" + type + "\""))
                    .findFirst()
                    .orElse(MODEL));
        }
        if (mostMatch(lines, CONNECTION)) {
            return Optional.of(NETWORK);
        }
        if (mostMatch(lines, BIAS)) {
            return Optional.of(BIASES);
        }
        boolean isStimulus = mayBeStimulus && mostMatch(lines, EVENT) && mostMatch(lines.subList(0, 1), EVENT);
        return isStimulus ? Optional.of(STIMULUS) : Optional.empty();
    }

    // A damaged file must still reach its own reader, which names the line.
    private static boolean mostMatch(List<String> lines, Pattern pattern) {
        long matches = lines.stream()
                .filter(line -> line.length() < 200 && pattern.matcher(line).matches())
                .count();
        return matches > 0 && 2 * matches >= lines.size();
    }

    private static boolean startsAsAedat(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(AEDAT_MARK.length()), StandardCharsets.ISO_8859_1).equals(AEDAT_MARK);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** Those that are not blank or comments, up to the first that is not text. */
    private static List<String> firstLines(Path file) {
        List<String> lines = new ArrayList<>();
        try (TextLines text = TextLines.open(file)) {
            for (String line = text.next(); line != null && lines.size() < SNIFFED_LINES; line = text.next()) {
                String content = line.startsWith("{")
                        ? line
                        : line.replaceFirst("#.*", "").strip();
                if (!content.isEmpty()) {
                    lines.add(content);
                }
            }
            return lines;
        } catch (InputException notText) {
            return lines;
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
