package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Readers;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A record made of segments. With a layout segment, signals are matched by name and may come and go; without one, by
 * position. People fetch only the segments that they need, so a missing one is an error only when it is read.
 */
final class MultiSegment {
    private static final long MAX_FRAMES = 1L << 40;

    private final Header header;
    private final Consumer<String> warnings;
    private final List<Header.Segment> segments;
    private final long[] startFrames;
    private final boolean hasLayout;
    private final Header layout;
    private final Map<Header.Segment, Part> parts = new HashMap<>();
    private final Set<Path> files = new LinkedHashSet<>();

    private record Part(Header header, SingleSegment samples) {}

    private MultiSegment(Header header, Consumer<String> warnings) {
        this.header = header;
        this.warnings = warnings;
        segments = header.segments().stream()
                .filter(segment -> segment.frames() > 0)
                .toList();
        startFrames = new long[segments.size() + 1];
        for (int i = 0; i < segments.size(); i++) {
            startFrames[i + 1] = startFrames[i] + segments.get(i).frames();
        }
        hasLayout = header.segments().get(0).frames() == 0;
        layout = HeaderParser.parse(header.segments().stream()
                .filter(segment -> !isGap(segment))
                .map(segment -> header.sibling(segment.name() + ".hea"))
                .filter(file -> hasLayout || Files.exists(file))
                .findFirst()
                .orElseThrow(() -> InputException.in(header.file(), "the headers of all its segments are missing")));
    }

    static RecordSource open(Header header, Consumer<String> warnings) {
        return new MultiSegment(header, warnings).source();
    }

    private RecordSource source() {
        long frames = startFrames[segments.size()];
        if (frames > MAX_FRAMES || (header.frames() != 0 && header.frames() != frames)) {
            throw InputException.in(
                    header.file(), "the segments add up to " + frames + " samples, but it says " + header.frames());
        }
        files.add(header.file());
        files.add(layout.file());
        List<Integer> missing = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            if (!isGap(segments.get(i)) && !parts.containsKey(segments.get(i)) && !load(segments.get(i))) {
                missing.add(i);
            }
        }
        double readableSeconds = Double.POSITIVE_INFINITY;
        if (!missing.isEmpty()) {
            readableSeconds = startFrames[missing.get(0)] / header.frameRateHz();
            warnings.accept(header.file() + ": " + missing.size() + " of its segments are missing, the first at "
                    + Texts.number(readableSeconds) + " s; read only what is there, or fetch them");
        }
        List<Signal> channels = IntStream.range(0, layout.signals().size())
                .mapToObj(index -> channel(index, frames))
                .toList();
        return RecordSource.of("WFDB", channels, List.copyOf(files), header.frameRateHz())
                .withReadableSeconds(readableSeconds);
    }

    private boolean load(Header.Segment segment) {
        Path file = header.sibling(segment.name() + ".hea");
        if (!Files.exists(file)) {
            return false;
        }
        Header part = HeaderParser.parse(file);
        if (!part.segments().isEmpty()) {
            throw InputException.in(file, "a segment cannot have segments of its own");
        }
        if (part.frameRateHz() != header.frameRateHz() || (part.frames() != 0 && part.frames() < segment.frames())) {
            throw InputException.in(
                    file,
                    "it has " + part.frames() + " samples at " + Texts.number(part.frameRateHz()) + " Hz, but "
                            + header.file() + " says " + segment.frames() + " at "
                            + Texts.number(header.frameRateHz()) + " Hz");
        }
        SingleSegment samples = new SingleSegment(part, segment.frames(), warnings);
        parts.put(segment, new Part(part, samples));
        files.addAll(samples.files());
        return true;
    }

    private Signal channel(int index, long frames) {
        SignalSpec spec = layout.signals().get(index);
        long sampleCount = frames * spec.samplesPerFrame();
        return new StoredSignal(
                spec.name(),
                spec.unit(),
                header.frameRateHz() * spec.samplesPerFrame(),
                sampleCount,
                firstSample -> Readers.joined(firstSample, sampleCount, sample -> openSegment(index, sample)));
    }

    private SampleReader openSegment(int channel, long sample) {
        SignalSpec spec = layout.signals().get(channel);
        int at = Readers.pieceAt(startFrames, sample / spec.samplesPerFrame());
        Header.Segment segment = segments.get(at);
        SampleReader gap = Readers.missing(startFrames[at + 1] * spec.samplesPerFrame() - sample);
        if (isGap(segment)) {
            return gap;
        }
        Part part = parts.get(segment);
        if (part == null) {
            throw InputException.in(
                    header.file(),
                    "the segment " + Texts.quote(segment.name() + ".hea") + ", which starts at "
                            + Texts.number(startFrames[at] / header.frameRateHz()) + " s, is missing");
        }
        List<SignalSpec> stored = part.header().signals();
        int index = hasLayout ? stored.stream().map(SignalSpec::name).toList().indexOf(spec.name()) : channel;
        if (index < 0) {
            return gap;
        }
        if (index >= stored.size() || stored.get(index).samplesPerFrame() != spec.samplesPerFrame()) {
            throw InputException.in(
                    part.header().file(),
                    "expected the signal " + Texts.quote(spec.name()) + " with " + spec.samplesPerFrame()
                            + " samples a frame, as in " + layout.file());
        }
        if (!stored.get(index).unit().equals(spec.unit())) {
            warnings.accept(part.header().file() + ": " + Texts.quote(spec.name()) + " is in "
                    + Texts.quote(stored.get(index).unit()) + " here and in " + Texts.quote(spec.unit())
                    + " elsewhere; its values are not converted");
        }
        return part.samples().channel(index).open(sample - startFrames[at] * spec.samplesPerFrame());
    }

    private static boolean isGap(Header.Segment segment) {
        return segment.name().equals(Header.NOTHING);
    }
}
