package dev.spiketwin.format;

import static dev.spiketwin.testing.Prerequisites.data;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.spiketwin.signal.Signal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's own sound library is the independent writer and reader. */
class WavTest extends FileTest {
    @ParameterizedTest
    @ValueSource(ints = {8, 16, 24, 32})
    void stereoIntegers_scaleToOne(int bits) throws IOException {
        RecordFile record = Records.open(write("a.wav", stereo(bits)));
        assertThat(record.signal().rateHz()).isEqualTo(8000);
        assertThat(Samples.of(record.channel("left"))).containsExactly(-1, 0.25);
        assertThat(Samples.of(record.channel("right"))).containsExactly(0.5, -0.125);
        assertThat(Samples.of(record.channel("right"), 1, 1)).containsExactly(-0.125);
    }

    @Test
    void speech_matchesTheJdkReader() throws Exception {
        Path file = data("fsdd/7_jackson_3.wav");
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(file.toFile())) {
            ByteBuffer bytes = ByteBuffer.wrap(audio.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
            double[] expected = new double[(int) audio.getFrameLength()];
            Arrays.setAll(expected, i -> bytes.getShort(2 * i) / 32768.0);
            assertArrayEquals(expected, Samples.of(Records.open(file).signal()));
        }
    }

    @Test
    void extensibleFloats_areReadPastAnOddChunk() {
        String format = "feff0100401f0000007d0000040020001600200004000000" + "0300000000001000800000aa00389b71";
        Signal signal = Records.open(write("a.wav", riff(format, 8, "0000003f0000807f")))
                .signal();
        assertArrayEquals(new double[] {0.5, Double.NaN}, Samples.of(signal));
    }

    @Test
    void doubles_areRead() {
        byte[] file = riff("03000100401f000000fa000008004000", 8, "000000000000d0bf");
        assertThat(Samples.of(Records.open(write("a.wav", file)).signal())).containsExactly(-0.25);
    }

    @Test
    void lengthDecidesBetweenEmptyUnsetAndTruncated() {
        String pcm = "01000100401f0000803e000002001000";
        assertThat(Records.open(write("a.wav", riff(pcm, 0, ""))).signal().sampleCount())
                .isZero();
        assertThat(Samples.of(Records.open(write("b.wav", riff(pcm, -1, "0040")), settings)
                        .signal()))
                .containsExactly(0.5);
        assertThat(warnings).singleElement().asString().contains("length unset");
        assertRefused(() -> Records.open(write("c.wav", riff(pcm, 4000, "0040"))), "truncated", "says 4000");
    }

    @Test
    void compressedAudio_isRefused() {
        assertRefused(
                () -> Records.open(write("a.wav", riff("55000100401f0000803e000002001000", 0, ""))), "compressed");
    }

    static byte[] stereo(int bits) throws IOException {
        ByteArrayOutputStream samples = new ByteArrayOutputStream();
        for (int topByte : new int[] {-128, 64, 32, -16}) {
            samples.write(topByte);
            samples.writeBytes(new byte[bits / 8 - 1]);
        }
        AudioFormat signedBigEndian = new AudioFormat(8000, bits, 2, true, true);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(samples.toByteArray()), signedBigEndian, 2),
                AudioFileFormat.Type.WAVE,
                file);
        return file.toByteArray();
    }

    private static byte[] riff(String formatHex, int dataSize, String dataHex) {
        ByteBuffer file = ByteBuffer.allocate(40 + (formatHex.length() + dataHex.length()) / 2)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put(ascii("RIFF")).putInt(file.capacity() - 8).put(ascii("WAVE"));
        file.put(ascii("fmt "))
                .putInt(formatHex.length() / 2)
                .put(HexFormat.of().parseHex(formatHex));
        file.put(ascii("LIST")).putInt(3).putInt(0);
        return file.put(ascii("data"))
                .putInt(dataSize)
                .put(HexFormat.of().parseHex(dataHex))
                .array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
