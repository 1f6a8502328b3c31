package dev.spiketwin.format.internal.wfdb;

import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.signal.SampleReader;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/** Reads one signal out of the frames of its file. */
final class ChannelReader implements SampleReader {
    private static final int CHUNK_SAMPLES = 1 << 14;

    private final SignalFile layout;
    private final SignalSpec spec;
    private final int placeInFrame;
    private final long frames;
    private final IntConsumer checksumSink;
    private final BinaryFile file;

    // These count the signal's samples as stored, so they include the skew.
    private final long end;
    private final long storedEnd;
    private long next;

    // These count the samples of all signals in the file.
    private long chunkStart;
    private long chunkEnd;
    private ByteBuffer chunk = ByteBuffer.allocate(0);

    private int level;
    private int sum;
    private boolean summing;

    /** Hands the checksum to a sink once every sample has been read. */
    ChannelReader(
            SignalFile layout,
            SignalSpec spec,
            int placeInFrame,
            long frames,
            long firstSample,
            IntConsumer checksumSink) {
        this.layout = layout;
        this.spec = spec;
        this.placeInFrame = placeInFrame;
        this.frames = frames;
        this.checksumSink = checksumSink;
        file = new BinaryFile(layout.path());
        end = (frames + spec.skewFrames()) * spec.samplesPerFrame();
        storedEnd = layout.storedFrames() * spec.samplesPerFrame();
        next = firstSample + spec.skewFrames() * spec.samplesPerFrame();
        level = spec.initialValue();
        summing = next == 0;
        if (spec.format() == SampleFormat.FIRST_DIFFERENCES) {
            // A level is the sum of every difference before it.
            for (long sample = 0; sample < Math.min(next, storedEnd); sample++) {
                digital(sample);
            }
        }
    }

    @Override
    public int read(double[] buffer) {
        int count = (int) Math.min(buffer.length, end - next);
        for (int i = 0; i < count; i++, next++) {
            // The last samples of a skewed signal lie beyond the end of the file.
            buffer[i] = next < storedEnd ? physical(digital(next)) : Double.NaN;
        }
        if (summing && next == end) {
            summing = false;
            checksumSink.accept(sum & 0xFFFF);
        }
        return count;
    }

    @Override
    public void close() {
        file.close();
    }

    private double physical(int digital) {
        return spec.format().isMissing(digital) ? Double.NaN : (double) (digital - spec.baseline()) / spec.gain();
    }

    private int digital(long sample) {
        int perFrame = spec.samplesPerFrame();
        long index = sample / perFrame * layout.frameSamples() + placeInFrame + sample % perFrame;
        if (index >= chunkEnd) {
            load(index);
        }
        int stored = spec.format().decode(chunk, (int) (index - chunkStart));
        level = spec.format() == SampleFormat.FIRST_DIFFERENCES ? level + stored : stored;
        sum += level;
        return level;
    }

    private void load(long index) {
        SampleFormat format = layout.format();
        long usedFrames = Math.min(frames + spec.skewFrames(), layout.storedFrames());
        chunkStart = index - index % format.blockSamples;
        chunkEnd = Math.min(chunkStart + CHUNK_SAMPLES, usedFrames * layout.frameSamples());
        chunk = file.read(
                layout.byteOffset() + format.bytesFor(chunkStart),
                (int) format.bytesFor(chunkEnd - chunkStart),
                "the samples");
    }
}
