package dev.spiketwin.format.internal.wav;

import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.format.internal.ChannelNames;
import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Opens a RIFF or RF64 WAVE file: chunks that each have a name, a size and a body padded to an even length. */
public final class WavReader {
    private static final int RIFF_HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int MAX_CHUNKS = 10_000;
    private static final int READ_BYTES = 1 << 16;

    /** Written by programs that cannot seek back, and by RF64, which keeps the size elsewhere. */
    private static final long UNKNOWN_SIZE = 0xFFFFFFFFL;

    private final Path path;
    private final WavFormat format;
    private final long dataOffset;
    private final long frames;

    private record Chunk(long offset, long size) {}

    private WavReader(Path path, WavFormat format, long dataOffset, long frames) {
        this.path = path;
        this.format = format;
        this.dataOffset = dataOffset;
        this.frames = frames;
    }

    public static RecordSource open(Path path, Consumer<String> warnings) {
        try (BinaryFile file = new BinaryFile(path)) {
            ByteBuffer riff = file.read(0, RIFF_HEADER_BYTES, "the header");
            String container = Encodings.decode(riff, 0, 4);
            String kind = container + " " + Encodings.decode(riff, 8, 4);
            if (!kind.equals("RIFF WAVE") && !kind.equals("RF64 WAVE")) {
                throw file.error(0, "the file is marked " + Texts.quote(kind) + "; expected 'RIFF WAVE'");
            }
            Chunk formatChunk = find(file, "fmt ");
            WavFormat format = WavFormat.read(file, formatChunk.offset(), formatChunk.size());
            Chunk data = find(file, "data");
            long stored = file.size() - data.offset();
            long size = data.size();
            if (size == UNKNOWN_SIZE && container.equals("RF64")) {
                size = file.read(find(file, "ds64").offset() + 8, 8, "the sizes")
                        .getLong();
            } else if (stored > 0 && (size == UNKNOWN_SIZE || (size == 0 && riffEndsAt(riff, data.offset())))) {
                warnings.accept(path + ": its recorder left the length unset, so it is read to the end of the file");
                size = stored;
            }
            if (size < 0 || size > stored) {
                throw file.error(
                        file.size(), "the file is truncated: it holds " + stored + " bytes of audio, but says " + size);
            }
            return new WavReader(path, format, data.offset(), size / format.frameBytes()).source();
        }
    }

    private static boolean riffEndsAt(ByteBuffer riff, long offset) {
        return Integer.toUnsignedLong(riff.getInt(4)) + CHUNK_HEADER_BYTES <= offset;
    }

    private static Chunk find(BinaryFile file, String name) {
        long offset = RIFF_HEADER_BYTES;
        for (int i = 0; i < MAX_CHUNKS && offset + CHUNK_HEADER_BYTES <= file.size(); i++) {
            ByteBuffer header = file.read(offset, CHUNK_HEADER_BYTES, "a chunk");
            long size = Integer.toUnsignedLong(header.getInt(4));
            if (Encodings.decode(header, 0, 4).equals(name)) {
                return new Chunk(offset + CHUNK_HEADER_BYTES, size);
            }
            offset += CHUNK_HEADER_BYTES + size + size % 2;
        }
        throw file.error(
                Math.min(offset, file.size()), "there is no '" + name + "' chunk; the file is truncated or damaged");
    }

    private RecordSource source() {
        List<Signal> channels = IntStream.range(0, format.channels())
                .<Signal>mapToObj(channel ->
                        new StoredSignal(name(channel), "", format.rateHz(), frames, first -> open(channel, first)))
                .toList();
        return RecordSource.of("WAV", channels, List.of(path), format.rateHz());
    }

    private String name(int channel) {
        return switch (format.channels()) {
            case 1 -> "mono";
            case 2 -> channel == 0 ? "left" : "right";
            default -> ChannelNames.unnamed(channel);
        };
    }

    private SampleReader open(int channel, long firstFrame) {
        return new SampleReader() {
            private final BinaryFile file = new BinaryFile(path);
            private long next = firstFrame;

            @Override
            public int read(double[] buffer) {
                int frameBytes = format.frameBytes();
                int count = (int) Math.min(Math.min(buffer.length, READ_BYTES / frameBytes), frames - next);
                ByteBuffer bytes = file.read(dataOffset + next * frameBytes, count * frameBytes, "the audio");
                for (int i = 0; i < count; i++) {
                    buffer[i] = format.decode(bytes, i * frameBytes + channel * format.sampleBytes());
                }
                next += count;
                return count;
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }
}
