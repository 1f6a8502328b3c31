package dev.spiketwin.format.internal.wfdb;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** How samples are packed in a signal file: a block of so many bytes holds so many samples (signal(5)). */
enum SampleFormat {
    /** Nothing is stored and every sample is missing. */
    NULL(0, 0, 1, 0),
    FIRST_DIFFERENCES(8, 8, 1, 1),
    LITTLE_ENDIAN_16(16, 16, 1, 2),
    LITTLE_ENDIAN_24(24, 24, 1, 3),
    LITTLE_ENDIAN_32(32, 32, 1, 4),
    BIG_ENDIAN_16(61, 16, 1, 2),
    OFFSET_8(80, 8, 1, 1),
    OFFSET_16(160, 16, 1, 2),
    PACKED_12(212, 12, 2, 3),
    PACKED_10_IN_PAIRS(310, 10, 3, 4),
    PACKED_10_IN_WORDS(311, 10, 3, 4);

    final int code;
    final int blockSamples;
    final int blockBytes;
    private final int bits;

    SampleFormat(int code, int bits, int blockSamples, int blockBytes) {
        this.code = code;
        this.bits = bits;
        this.blockSamples = blockSamples;
        this.blockBytes = blockBytes;
    }

    static Optional<SampleFormat> of(long code) {
        return Arrays.stream(values()).filter(format -> format.code == code).findFirst();
    }

    /** The lowest value marks a missing sample. Differences have no such mark. */
    boolean isMissing(int value) {
        return this != FIRST_DIFFERENCES && value == -1 << (bits - 1);
    }

    /** The least that holds so many samples: a last block may stop after the bits that it needs. */
    long bytesFor(long samples) {
        int rest = (int) (samples % blockSamples);
        int restBytes = this == PACKED_10_IN_PAIRS ? 2 * rest : (rest * bits + 7) / 8;
        return samples / blockSamples * blockBytes + restBytes;
    }

    long samplesIn(long bytes) {
        long samples = bytes / blockBytes * blockSamples;
        while (bytesFor(samples + 1) <= bytes) {
            samples++;
        }
        return samples;
    }

    /** The sample at an index of little-endian bytes that start at a block. */
    int decode(ByteBuffer bytes, int index) {
        int at = index / blockSamples * blockBytes;
        int place = index % blockSamples;
        int raw = switch (this) {
            case NULL -> throw new IllegalStateException("a null signal has no samples");
            case FIRST_DIFFERENCES -> bytes.get(at);
            case LITTLE_ENDIAN_16 -> bytes.getShort(at);
            case LITTLE_ENDIAN_24 -> (bytes.getShort(at) & 0xFFFF) | bytes.get(at + 2) << 16;
            case LITTLE_ENDIAN_32 -> bytes.getInt(at);
            case BIG_ENDIAN_16 -> Short.reverseBytes(bytes.getShort(at));
            case OFFSET_8 -> bytes.get(at) ^ 0x80;
            case OFFSET_16 -> bytes.getShort(at) ^ 0x8000;
            case PACKED_12 ->
                place == 0 ? bytes.getShort(at) : (bytes.get(at + 1) & 0xF0) << 4 | (bytes.get(at + 2) & 0xFF);
            case PACKED_10_IN_PAIRS ->
                place < 2
                        ? bytes.getShort(at + 2 * place) >> 1
                        : (bytes.get(at + 1) & 0xF8) >> 3 | (bytes.get(at + 3) & 0xF8) << 2;
            case PACKED_10_IN_WORDS -> bytes.getShort(at + place) >> (2 * place);
        };
        return raw << (32 - bits) >> (32 - bits);
    }
}
