package dev.spiketwin.format.board;

import dev.spiketwin.detect.Span;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * What a stimulus file says about itself, through marker neurons, so that a recording needs no notes to go with it.
 * Times count from the signal's start. Recordings that users keep carry this layout; a change needs a new version.
 *
 * @param fromMillis the part of the signal that this file plays
 * @param wantedFromMillis the part that the whole export is for, without its lead-in and run-out
 * @param signalCode tells the signal from others, by its samples at {@code fromMillis}
 * @param networkCode tells the model's network from others
 */
record Slate(
        int fromMillis, int toMillis, int wantedFromMillis, int wantedToMillis, short signalCode, short networkCode) {
    static final int BYTES = 23;

    private static final byte VERSION = 1;
    private static final int CODED_SAMPLES = 2000;

    byte[] toBytes() {
        byte[] bytes = new byte[BYTES];
        ByteBuffer out = ByteBuffer.wrap(bytes).put(VERSION);
        out.putInt(fromMillis).putInt(toMillis).putInt(wantedFromMillis).putInt(wantedToMillis);
        out.putShort(signalCode).putShort(networkCode).putShort(checksum(bytes, BYTES - 2));
        return bytes;
    }

    /** Empty if the bytes are damaged or no slate at all. */
    static Optional<Slate> of(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (in.get() != VERSION || in.getShort(BYTES - 2) != checksum(bytes, BYTES - 2)) {
            return Optional.empty();
        }
        return Optional.of(new Slate(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getShort(), in.getShort()));
    }

    Span wanted() {
        return new Span(wantedFromMillis / 1e3, wantedToMillis / 1e3);
    }

    /** Hashes only whether each sample rises or falls, which no change of format, unit or precision alters. */
    static short codeOf(Signal signal, int fromMillis) {
        long first = Math.round(fromMillis / 1e3 * signal.rateHz());
        byte[] moves = new byte[CODED_SAMPLES];
        int count = 0;
        if (first < signal.sampleCount()) {
            double[] sample = new double[1];
            try (SampleReader reader = signal.open(first)) {
                for (double last = Double.NaN; count < moves.length && reader.read(sample) > 0; last = sample[0]) {
                    moves[count++] = (byte) (sample[0] > last ? 1 : sample[0] < last ? 2 : 0);
                }
            }
        }
        return checksum(moves, count);
    }

    static short codeOf(List<Connection> network) {
        byte[] text = network.toString().getBytes(StandardCharsets.US_ASCII);
        return checksum(text, text.length);
    }

    private static short checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (short) crc.getValue();
    }
}
