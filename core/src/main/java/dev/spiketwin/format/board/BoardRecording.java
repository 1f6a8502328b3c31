package dev.spiketwin.format.board;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * What a board recorded while it played the stimulus files of a {@link BoardExport}. Each of those files writes into
 * the recording which signal it plays and from when, so they may be played in any order, with any pauses, into one
 * recording or several, and for several records. Spikes stay on disk. Immutable.
 *
 * <pre>{@code
 * BoardRecording recording = BoardRecording.read(List.of(Path.of("board.aedat")), warnings);
 * Model onBoard = trainer.like(model).train(recording.attachTo(excerpt));
 * }</pre>
 */
public final class BoardRecording {
    private static final double NOTED_SHORTFALL_SECONDS = 0.01;

    private final List<Playing> playings;
    private final String name;
    private final Consumer<String> warnings;

    private BoardRecording(List<Playing> playings, String name, Consumer<String> warnings) {
        this.playings = playings;
        this.name = name;
        this.warnings = warnings;
    }

    /** Finds the stimuli in AEDAT files. The receiver of warnings also serves the other methods. */
    public static BoardRecording read(List<Path> files, Consumer<String> warnings) {
        if (files.isEmpty()) {
            throw new InputException("there is no recording; expected at least one AEDAT file");
        }
        return new BoardRecording(
                files.stream()
                        .flatMap(file -> Playing.findIn(file, warnings).stream())
                        .toList(),
                files.get(0) + (files.size() > 1 ? " with the other recordings" : ""),
                warnings);
    }

    /**
     * The part of an excerpt that was exported and recorded, with the board's spikes in place of the twin's. It is an
     * error if the recording is of another signal, or has a gap within that part.
     */
    public Excerpt attachTo(Excerpt excerpt) {
        List<Playing> ofSignal = playings.stream()
                .filter(each -> each.slate().signalCode()
                        == Slate.codeOf(excerpt.signal(), each.slate().fromMillis()))
                .toList();
        if (ofSignal.isEmpty()) {
            throw new InputException(name + " was made from another signal than channel '"
                    + excerpt.signal().name() + "' of " + excerpt.name()
                    + "; give the record and channel that were exported");
        }
        List<Span> exports = ofSignal.stream()
                .map(each -> each.slate().wanted())
                .filter(span -> span.overlaps(excerpt.span()))
                .toList();
        if (exports.isEmpty()) {
            throw notCovered(
                    excerpt,
                    ofSignal.stream().map(each -> each.slate().wanted()).toList());
        }
        Excerpt exported = excerpt.between(
                exports.stream().mapToDouble(Span::fromSeconds).min().orElseThrow(),
                exports.stream().mapToDouble(Span::toSeconds).max().orElseThrow());
        Excerpt recorded = exported.internalRecordedAs(onlyStretch(exported, SplicedSpikes.splice(ofSignal)));
        if (recorded.span().durationSeconds() < excerpt.span().durationSeconds() - NOTED_SHORTFALL_SECONDS) {
            warnings.accept(
                    name + " covers " + excerpt.name() + " only from " + recorded.span() + "; the rest is left out");
        }
        return recorded;
    }

    /** Whether every stimulus was exported for this model's network. If not, its readouts do not fit the spikes. */
    public boolean isOfNetwork(Model model) {
        return model.chipConfig()
                .map(config -> Slate.codeOf(config.connections()))
                .filter(code -> playings.stream().allMatch(each -> each.slate().networkCode() == code))
                .isPresent();
    }

    private SplicedSpikes onlyStretch(Excerpt excerpt, List<SplicedSpikes> stretches) {
        List<SplicedSpikes> within = stretches.stream()
                .filter(stretch -> stretch.span().overlaps(excerpt.span()))
                .toList();
        if (within.isEmpty()) {
            throw notCovered(
                    excerpt, stretches.stream().map(SplicedSpikes::span).toList());
        }
        if (within.size() > 1) {
            Span gap = new Span(
                    within.get(0).span().toSeconds(), within.get(1).span().fromSeconds());
            throw new InputException(name + " lacks " + excerpt.name() + " from " + gap
                    + "; record the stimulus file that plays that part, or choose a span on one side of it");
        }
        return within.get(0);
    }

    private InputException notCovered(Excerpt excerpt, List<Span> covered) {
        String spans = covered.stream().distinct().map(Span::toString).collect(Collectors.joining(" and "));
        return new InputException(name + " covers " + (spans.isEmpty() ? "none" : spans) + " of " + excerpt.name()
                + ", and nothing from " + excerpt.span());
    }
}
