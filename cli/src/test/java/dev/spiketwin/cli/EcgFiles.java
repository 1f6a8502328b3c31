package dev.spiketwin.cli;

import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.testing.EdfBuilder;
import dev.spiketwin.testing.SyntheticWords;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One digitised ECG in every format, laid out without the product's writers of signals. */
final class EcgFiles {
    static final int RATE_HZ = 250;
    /** Units in a millivolt. A power of two, so that WAV's full scale of 1 gives the same numbers. */
    private static final int GAIN = 1024;

    private EcgFiles() {}

    /** Writes ecg.hea, ecg.dat, ecg.csv, ecg.edf and ecg.wav, which share ecg.atr. */
    static void write(Path folder, int seconds) throws IOException {
        LabelledSignal ecg = SyntheticEcg.seeded(3)
                .withDurationSeconds(seconds)
                .withRateHz(RATE_HZ)
                .withVentricularBeats(0.3)
                .generate();
        int[] digital = Arrays.stream(ecg.signal().samples(0, seconds * RATE_HZ))
                .mapToInt(millivolts -> (int) Math.round(GAIN * millivolts / 4))
                .toArray();
        double[] values =
                Arrays.stream(digital).mapToDouble(unit -> (double) unit / GAIN).toArray();

        ByteBuffer frames = ByteBuffer.allocate(2 * digital.length).order(ByteOrder.LITTLE_ENDIAN);
        StringBuilder table = new StringBuilder("time_ms,ECG\n");
        for (int i = 0; i < digital.length; i++) {
            frames.putShort((short) digital[i]);
            table.append(i * 1000 / RATE_HZ + "," + values[i] + "\n");
        }
        Files.write(folder.resolve("ecg.dat"), frames.array());
        Files.writeString(
                folder.resolve("ecg.hea"),
                "ecg 1 " + RATE_HZ + " " + digital.length + "\necg.dat 16 " + GAIN + "/mV 16 0 " + digital[0] + " "
                        + (short) Arrays.stream(digital).sum() + " 0 ECG\n");
        Files.writeString(folder.resolve("ecg.csv"), table);
        Files.write(
                folder.resolve("ecg.edf"),
                new EdfBuilder("")
                        .signal("ECG", "mV", "-1 1 " + -GAIN + " " + GAIN, RATE_HZ)
                        .samples(digital)
                        .build(seconds, "1"));
        SyntheticWords.write(folder.resolve("ecg.wav"), RATE_HZ, 16, values);
        AnnotationFiles.writeWfdb(folder.resolve("ecg.atr"), ecg.annotations(), RATE_HZ);
    }
}
