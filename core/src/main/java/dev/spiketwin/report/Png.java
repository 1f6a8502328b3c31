package dev.spiketwin.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Indexed PNG images, written here because ImageIO needs the desktop module, which servers often leave out. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final byte INDEXED_COLOUR = 3;

    private Png() {}

    /** Rows run from the top. Pixel 0 is transparent, and pixel n has the colour {@code rgb[n - 1]}. */
    static String dataUri(byte[][] rows, int[] rgb) {
        ByteBuffer header = ByteBuffer.allocate(13).putInt(rows[0].length).putInt(rows.length);
        header.put((byte) 8).put(INDEXED_COLOUR);
        ByteBuffer palette = ByteBuffer.allocate(3 * (rgb.length + 1)).position(3);
        for (int colour : rgb) {
            palette.put((byte) (colour >> 16)).putShort((short) colour);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(SIGNATURE);
        chunk(png, "IHDR", header.array());
        chunk(png, "PLTE", palette.array());
        chunk(png, "tRNS", new byte[] {0});
        chunk(png, "IDAT", compress(rows));
        chunk(png, "IEND", new byte[0]);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }

    private static byte[] compress(byte[][] rows) {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(compressed)) {
            for (byte[] row : rows) {
                out.write(0); // The row's filter: none.
                out.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return compressed.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, data.length + 4);
        png.writeBytes(chunk.putInt((int) crc.getValue()).array());
    }
}
