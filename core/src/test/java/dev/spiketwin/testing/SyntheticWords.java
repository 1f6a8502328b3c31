package dev.spiketwin.testing;

import dev.spiketwin.detect.keyword.internal.SyntheticSpeech;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Synthetic words, and their WAV files. */
public final class SyntheticWords {
    public static final List<String> WORDS = SyntheticSpeech.WORDS;

    private SyntheticWords() {}

    public static double[] say(String word, int voice, double rateHz) {
        return SyntheticSpeech.say(word, voice, rateHz);
    }

    /** Writes signed PCM with the JDK's own WAV writer. */
    public static Path write(Path file, int rateHz, int bits, double[]... channels) {
        int frames = channels[0].length;
        byte[] bytes = new byte[frames * channels.length * bits / 8];
        int at = 0;
        for (int frame = 0; frame < frames; frame++) {
            for (double[] channel : channels) {
                long value = Math.round(channel[frame] * (1L << (bits - 1)));
                for (int shift = 0; shift < bits; shift += 8) {
                    bytes[at++] = (byte) (value >> shift);
                }
            }
        }
        AudioFormat format = new AudioFormat((float) rateHz, bits, channels.length, true, false);
        try {
            Files.createDirectories(file.getParent());
            AudioSystem.write(
                    new AudioInputStream(new ByteArrayInputStream(bytes), format, frames),
                    AudioFileFormat.Type.WAVE,
                    file.toFile());
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
