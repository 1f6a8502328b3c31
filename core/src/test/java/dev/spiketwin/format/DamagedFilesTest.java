package dev.spiketwin.format;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.InputException;
import dev.spiketwin.format.csv.ClassifierCsv;
import dev.spiketwin.format.csv.SpikeCsv;
import dev.spiketwin.format.internal.RecordSummary;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.spike.SpikeSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file is read, or refused with a message that names a file. Nothing else may be thrown. */
class DamagedFilesTest extends FileTest {
    private static final int TRIES = Integer.getInteger("spiketwin.damage.tries", 150);
    private static final byte[] TELLING_BYTES = "0123456789-+.,;:e\"'#x/~( \t\n".getBytes(StandardCharsets.US_ASCII);

    @BeforeEach
    void writeOneOfEach() throws IOException {
        write("a.hea", RecordsTest.HEADER);
        write("a.dat", RecordsTest.FRAMES);
        write("layout.hea", "layout 1 250 0\n~ 0 200/mV 11 0 0 0 0 V5\n");
        write("long.hea", "long/4 1 250 7 10:00:00 01/03/2024\nlayout 0\na 2\n~ 3\na 2\n");
        write("b.hea", "b 2 250\na.dat 8x2:1+1 200 8 0 0\nb.dat 310\n");
        write("b.dat", new byte[8]);
        AnnotationFiles.writeWfdb(
                folder.resolve("a.atr"), List.of(new Annotation(0, "N"), new Annotation(9, "own")), 250);
        write("a.edf", EdfTest.interrupted("+3.25"));
        write("a.wav", WavTest.stereo(24));
        write("a.csv", "Title\ntime_s,ECG,label\ns,mV,\n0,1.5,\n0.004,-2,\"V\"\n0.008,3e1,\n0.012,4,\n0.024,NaN,\n");
        write(
                "a.tsv",
                "\uFEFFtime\tECG\r\n0:00,5\t1,5\r\n0:01\t2\r\n0:01,5\t3\r\n".getBytes(StandardCharsets.UTF_16LE));
        write("labels.csv", "time_s;label\n0,5;N\n1,25;\"V\"\n2;N\n");
        write("spikes.csv", "time_us,chip,core,neuron\n10,0,1,5\n20,3,3,255\n");
        write("examples.csv", "a,b,species\n1.5,2,x\n3,4,y\n5,6,x\n");
        write("stream.txt", "time_ms,ECG\n0,1\n4,2\n8,3\n20,4\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.hea",
                "long.hea",
                "b.hea",
                "a.atr",
                "a.edf",
                "a.wav",
                "a.csv",
                "a.tsv",
                "labels.csv",
                "spikes.csv",
                "examples.csv",
                "stream.txt"
            })
    void corruption_isSurvivedOrNamed(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        readAll(name, whole);
        Random random = new Random(name.hashCode());
        int refusals = 0;
        for (int i = 0; i < TRIES; i++) {
            byte[] damaged = Arrays.copyOf(whole, i % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int changes = i % 4; changes > 0; changes--) {
                damaged[random.nextInt(damaged.length)] = random.nextBoolean()
                        ? (byte) random.nextInt()
                        : TELLING_BYTES[random.nextInt(TELLING_BYTES.length)];
            }
            try {
                readAll(name, damaged);
            } catch (InputException e) {
                assertThat(e.getMessage()).containsAnyOf(folder.toString(), "standard input");
                refusals++;
            }
        }
        assertThat(refusals).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.dat", "a.atr", "a.edf", "a.wav"})
    void everyTruncationOfABinaryFile_isRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertRefused(() -> readAll(name, cut), name, "truncated");
        }
    }

    private void readAll(String name, byte[] content) {
        Path file = write(name, content);
        if (name.equals("examples.csv")) {
            ClassifierCsv.defaults().withWarnings(warnings::add).read(file);
        } else if (name.equals("stream.txt")) {
            Records.openStream(new ByteArrayInputStream(content), settings).read(new double[100]);
        } else {
            switch (Records.internalKindOf(file)) {
                case SIGNALS -> RecordSummary.of(Records.open(file, settings));
                case ANNOTATIONS -> RecordSummary.of(AnnotationFiles.read(file, settings));
                case SPIKES -> SpikeCsv.read(file, SpikeSink.DISCARD);
            }
        }
    }
}
