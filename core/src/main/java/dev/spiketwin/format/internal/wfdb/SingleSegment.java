package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.format.internal.Readers;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An ordinary record, or one segment of a longer one, whose files have been checked against its header. */
final class SingleSegment {
    private final Header header;
    private final Consumer<String> warnings;
    private final Map<String, SignalFile> filesByName = new LinkedHashMap<>();
    private final long frames;

    /** With no frames stated, the shortest signal file gives the length. */
    SingleSegment(Header header, long statedFrames, Consumer<String> warnings) {
        this.header = header;
        this.warnings = warnings;
        header.signals().stream()
                .filter(SignalSpec::isStored)
                .collect(Collectors.groupingBy(SignalSpec::fileName, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, signals) -> filesByName.put(name, SignalFile.of(header, signals, statedFrames)));
        frames = statedFrames > 0
                ? statedFrames
                : filesByName.values().stream()
                        .mapToLong(SignalFile::storedFrames)
                        .min()
                        .orElse(0);
    }

    List<Path> files() {
        List<Path> files = new ArrayList<>(List.of(header.file()));
        filesByName.values().forEach(file -> files.add(file.path()));
        return files;
    }

    List<Signal> channels() {
        return IntStream.range(0, header.signals().size())
                .mapToObj(this::channel)
                .toList();
    }

    Signal channel(int index) {
        SignalSpec spec = header.signals().get(index);
        return new StoredSignal(
                spec.name(),
                spec.unit(),
                header.frameRateHz() * spec.samplesPerFrame(),
                frames * spec.samplesPerFrame(),
                firstSample -> open(index, firstSample));
    }

    private SampleReader open(int index, long firstSample) {
        SignalSpec spec = header.signals().get(index);
        SignalFile file = filesByName.get(spec.fileName());
        if (file == null || !spec.isStored()) {
            return Readers.missing(frames * spec.samplesPerFrame() - firstSample);
        }
        int placeInFrame = header.signals().subList(0, index).stream()
                .filter(other -> other.isStored() && other.fileName().equals(spec.fileName()))
                .mapToInt(SignalSpec::samplesPerFrame)
                .sum();
        return new ChannelReader(file, spec, placeInFrame, frames, firstSample, sum -> verify(spec, file, sum));
    }

    private void verify(SignalSpec spec, SignalFile file, int checksum) {
        // Programs that compute no checksum write 0.
        int stated = spec.checksum().orElse(0);
        if (header.frames() == frames && stated != 0 && stated != checksum) {
            warnings.accept(file.path() + ": the samples of " + Texts.quote(spec.name()) + " have checksum " + checksum
                    + " but the header says " + stated + "; the file was edited or is damaged");
        }
    }
}
