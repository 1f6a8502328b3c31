package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.BinaryFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A file of frames, each with the samples of the signals that share the file.
 *
 * @param frameSamples the samples of all those signals in one frame
 */
record SignalFile(Path path, SampleFormat format, long byteOffset, int frameSamples, long storedFrames) {
    private static final long MAX_FRAME_SAMPLES = 1 << 20;

    /** Checks that the file holds what the header says. */
    static SignalFile of(Header header, List<SignalSpec> signals, long frames) {
        SignalSpec first = signals.get(0);
        Path path = header.sibling(first.fileName());
        if (!Files.exists(path)) {
            throw InputException.in(header.file(), "its signal file " + path + " is missing");
        }
        if (signals.stream().anyMatch(signal -> signal.format() != first.format())) {
            throw InputException.in(header.file(), "the signals in " + path + " differ in format; expected one");
        }
        long frameSamples =
                signals.stream().mapToLong(SignalSpec::samplesPerFrame).sum();
        if (frameSamples > MAX_FRAME_SAMPLES) {
            throw InputException.in(
                    header.file(), "a frame has " + frameSamples + " samples; expected at most " + MAX_FRAME_SAMPLES);
        }
        long bytes = BinaryFile.sizeOf(path);
        long storedFrames = first.format().samplesIn(Math.max(0, bytes - first.byteOffset())) / frameSamples;
        if (storedFrames < frames) {
            throw InputException.in(
                    path,
                    "the file is truncated: its " + bytes + " bytes hold " + storedFrames + " samples a signal, but "
                            + header.file().getFileName() + " says " + frames);
        }
        return new SignalFile(path, first.format(), first.byteOffset(), (int) frameSamples, storedFrames);
    }
}
