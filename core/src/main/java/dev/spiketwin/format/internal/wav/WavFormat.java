package dev.spiketwin.format.internal.wav;

import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.format.internal.StoredSignal;
import java.nio.ByteBuffer;

/** The "fmt " chunk: WAVEFORMATEX, or WAVEFORMATEXTENSIBLE, whose GUID starts with the real format tag. */
record WavFormat(boolean isFloat, int channels, double rateHz, int sampleBytes) {
    private static final int PCM = 1;
    private static final int IEEE_FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int PLAIN_BYTES = 16;
    private static final int EXTENSIBLE_BYTES = 40;
    private static final int GUID_OFFSET = 24;

    static WavFormat read(BinaryFile file, long offset, long size) {
        ByteBuffer bytes = file.read(offset, (int) Math.min(size, EXTENSIBLE_BYTES), "the format chunk");
        boolean extensible = size >= PLAIN_BYTES && unsigned(bytes, 0) == EXTENSIBLE;
        int needed = extensible ? EXTENSIBLE_BYTES : PLAIN_BYTES;
        if (size < needed) {
            throw file.error(offset, "the format chunk has " + size + " bytes; expected " + needed + " or more");
        }
        int tag = unsigned(bytes, extensible ? GUID_OFFSET : 0);
        if (tag != PCM && tag != IEEE_FLOAT) {
            throw file.error(offset, "the audio is compressed (format " + tag + "); save it as PCM or float");
        }
        int channels = unsigned(bytes, 2);
        long rateHz = Integer.toUnsignedLong(bytes.getInt(4));
        int frameBytes = unsigned(bytes, 12);
        int bits = unsigned(bytes, 14);
        if (channels == 0 || channels > StoredSignal.MAX_CHANNELS || !StoredSignal.isRate((double) rateHz)) {
            throw file.error(
                    offset + 2,
                    "there are " + channels + " channels at " + rateHz + " Hz; expected 1 to "
                            + StoredSignal.MAX_CHANNELS + " channels at 1 to 1e9 Hz");
        }
        int sampleBytes = (bits + 7) / 8;
        if (tag == PCM ? bits == 0 || bits > 32 : bits != 32 && bits != 64) {
            throw file.error(offset + 14, "a sample has " + bits + " bits; expected up to 32, or a float of 32 or 64");
        }
        if (frameBytes != channels * sampleBytes) {
            throw file.error(offset + 12, "a frame has " + frameBytes + " bytes; expected " + channels * sampleBytes);
        }
        return new WavFormat(tag == IEEE_FLOAT, channels, (double) rateHz, sampleBytes);
    }

    int frameBytes() {
        return channels * sampleBytes;
    }

    /** Full scale is 1. Integers fill their bytes from the top, and only those of one byte are unsigned. */
    double decode(ByteBuffer bytes, int at) {
        if (isFloat) {
            double value = sampleBytes == 4 ? bytes.getFloat(at) : bytes.getDouble(at);
            return Double.isFinite(value) ? value : Double.NaN;
        }
        return switch (sampleBytes) {
            case 1 -> ((bytes.get(at) & 0xFF) - 128) / 0x1p7;
            case 2 -> bytes.getShort(at) / 0x1p15;
            case 3 -> ((bytes.getShort(at) & 0xFFFF) | bytes.get(at + 2) << 16) / 0x1p23;
            default -> bytes.getInt(at) / 0x1p31;
        };
    }

    private static int unsigned(ByteBuffer bytes, int at) {
        return bytes.getShort(at) & 0xFFFF;
    }
}
