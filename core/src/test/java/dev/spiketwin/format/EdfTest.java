package dev.spiketwin.format;

import static dev.spiketwin.testing.Prerequisites.data;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.spiketwin.format.internal.FileKind;
import dev.spiketwin.format.internal.RecordSummary;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.testing.EdfBuilder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EdfTest extends FileTest {
    @Test
    void publishedFile_hasTheFirstValuesAndChecksumsOfItsWfdbHeader() throws IOException {
        RecordFile record = Records.open(data("wfdb-samples/test_generator_2.edf"), settings);
        List<String> header =
                Files.readAllLines(data("wfdb-samples/test_generator_2.hea"), StandardCharsets.ISO_8859_1);
        assertThat(record.format()).isEqualTo("EDF+");
        assertThat(record.channels()).hasSize(11);
        for (int i = 0; i < 11; i++) {
            String[] expected = header.get(i + 1).split(" ", 9);
            Signal channel = record.channels().get(i);
            // The file maps -32768..32767 to -1000..1000.
            long[] digital = Arrays.stream(Samples.of(channel))
                    .mapToLong(value -> Math.round((value + 1000) * 32.7675 - 32768))
                    .toArray();
            assertThat(channel.name()).isEqualTo(expected[8].strip());
            assertThat(channel.rateHz()).isEqualTo(200);
            assertThat(digital).hasSize(120_000).startsWith(Long.parseLong(expected[5]));
            assertThat((short) Arrays.stream(digital).sum()).isEqualTo(Short.parseShort(expected[6]));
        }
        assertThat(record.annotations()).extracting(Annotation::timeSeconds).containsExactly(0.0, 600.0);
    }

    @Test
    void channels_keepTheirOwnRateScaleAndPolarity() {
        Path file = write(
                "a.EDF",
                new EdfBuilder("")
                        .signal("Resp", "", "10 -10 -100 100", 1)
                        .signal("ECG MLII", "mV", "-5.12 5.115 0 2047", 2)
                        .samples(50, 1024, 1224, -100, 0, 2047)
                        .build(2, "0.5"));
        RecordFile record = Records.open(file);
        assertThat(record.channels()).extracting(Signal::rateHz).containsExactly(2.0, 4.0);
        assertThat(Samples.of(record.channel("resp"))).containsExactly(-5, 10);
        assertThat(Samples.of(record.signal())).containsExactly(0, 1, -5.12, 5.115);
        assertThat(Samples.of(record.signal(), 1, 2)).containsExactly(1, -5.12);
        assertThat(record.hasAnnotations()).isFalse();
    }

    @Test
    void interruptedRecording_hasGapsAndAnnotationsTimedFromItsFirstSample() {
        RecordFile record = Records.open(write("a.edf", interrupted("+3.25")), settings);
        assertArrayEquals(new double[] {1, 2, NaN, NaN, NaN, NaN, 3, 4}, Samples.of(record.signal()));
        assertArrayEquals(new double[] {NaN, 3, 4}, Samples.of(record.signal(), 5, 3));
        assertThat(record.annotations())
                .containsExactly(new Annotation(0.5, "N"), new Annotation(0.5, "Lights öff"), new Annotation(3.5, "V"));
        assertThat(RecordSummary.of(record).toString()).contains("gaps: 1 (4 samples)");
    }

    @Test
    void recordsThatOverlapOrLeapYears_areRefused() {
        assertRefused(() -> Records.open(write("a.edf", interrupted("+0.75"))), "before the one above it ends");
        assertRefused(() -> Records.open(write("b.edf", interrupted("+999999999"))), "too late for a pause");
    }

    @Test
    void labelsByClock_countFromTheStartAcrossMidnight() {
        Path edf = write("a.edf", interrupted("+3.25"));
        for (String time : List.of("00:00:01.25", "2024-03-02T00:00:01.25")) {
            Path labels = write("labels.csv", "time,label\n" + time + ",V\n");
            assertThat(Records.open(edf, settings.withLabels(labels)).annotations())
                    .containsExactly(new Annotation(3, "V"));
        }
    }

    @Test
    void annotationsAlone_areAnAnnotationFile() {
        Path file = write(
                "hypnogram.edf",
                new EdfBuilder("EDF+C")
                        .annotationSignal()
                        .annotations("+0||$+30~30|Sleep stage 1|$")
                        .build(1, "0"));
        assertThat(Records.internalKindOf(file)).isEqualTo(FileKind.ANNOTATIONS);
        assertThat(AnnotationFiles.read(file, settings)).containsExactly(new Annotation(30, "Sleep stage 1"));
        assertRefused(() -> Records.open(file), "no signals");
    }

    @Test
    void unclosedBdf_isReadToItsLastWholeRecordWhateverItsName() {
        byte[] bytes = new EdfBuilder("24BIT")
                .signal("A1", "uV", "-8388608 8388607 -8388608 8388607", 2)
                .samples(-8388608, 70_000, 5)
                .build(-1, "1");
        assertThat(Samples.of(Records.open(write("a.rec", bytes), settings).signal()))
                .containsExactly(-8388608, 70_000);
        assertThat(warnings).singleElement().asString().contains("3 bytes after the last");
    }

    @Test
    void headerThatClaimsTooMuch_isRefused() {
        byte[] bytes =
                new EdfBuilder("").signal("A", "", "0 1 0 1", 2).samples(0, 1).build(99_999_999, "1");
        assertRefused(() -> Records.open(write("a.edf", bytes)), "truncated", "holds 1 data records", "99999999");
    }

    static byte[] interrupted(String secondStart) {
        return new EdfBuilder("EDF+D")
                .signal("ECG", "mV", "-100 100 -100 100", 2)
                .annotationSignal()
                .samples(1, 2)
                .annotations("+0.25||$+0.75~0.1|N|Lights öff|$")
                .samples(3, 4)
                .annotations(secondStart + "||$+3.75|V|$")
                .build(2, "1");
    }
}
