package dev.spiketwin.format;

import static dev.spiketwin.testing.Prerequisites.data;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares published records with what the WFDB Software Package's rdsamp prints for them. */
class WfdbSamplesTest {
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "a103l, record-1b, 12500, 2 0",
        "a103l-no-len, record-1b, 12500, 2 0",
        "3000003_0003, record-1d, 125, 1",
        "100_3chan, record-2c, 0, 0 1 2",
        "311derive, record-2e, 1, 0"
    })
    void physicalValues_matchRdsamp(String name, String listing, int from, String signals) throws IOException {
        double[][] expected = columns(listing);
        String[] channels = signals.split(" ", -1);
        assertThat(expected.length).isEqualTo(channels.length);
        for (int i = 0; i < channels.length; i++) {
            assertArrayEquals(expected[i], Samples.of(open(name).channel(channels[i]), from, expected[i].length), 6e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"binformats, record-1f.gz, 0, 200", "test01_00s, record-1a, 0, 100", "310derive, record-2d, 2, 200"})
    void digitalValues_matchRdsamp(String name, String listing, int from, double gain) throws IOException {
        double[][] expected = columns(listing);
        List<Signal> channels = open(name).channels();
        assertThat(channels).hasSize(expected.length);
        for (int i = 0; i < expected.length; i++) {
            assertThat(channels.get(i).sampleCount()).isEqualTo(from + expected[i].length);
            assertArrayEquals(
                    expected[i], digital(Samples.of(channels.get(i), from, expected[i].length), gain, 0, Double.NaN));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void everyFormat_startsAtAnySample() {
        for (Signal channel : open("binformats").channels()) {
            double[] whole = Samples.of(channel);
            for (int from : new int[] {1, 2, 3, 250, 497, 498}) {
                assertArrayEquals(Arrays.copyOfRange(whole, from, 499), Samples.of(channel, from, 499 - from));
            }
        }
    }

    @Test
    void skewAndFrames_matchRdsampAtBothRates() throws IOException {
        List<Signal> channels = open("test01_00s_skewframe").channels();
        assertThat(channels).extracting(Signal::rateHz).containsExactly(500.0, 1000.0, 500.0);
        double[][] atHighestRate = columns("record-4d");
        double[][] byFrame = columns("record-4a");
        for (int i = 0; i < 3; i++) {
            double[] samples = Samples.of(channels.get(i));
            assertArrayEquals(atHighestRate[i], repeated(samples, i == 1 ? 1 : 2, atHighestRate[i].length), 6e-9);
            // rdsamp averages the samples of a frame, and rounds towards zero.
            double[] doubled = repeated(digital(samples, 100, 0, 0), i == 1 ? 1 : 2, 8000);
            double[] means = IntStream.range(0, byFrame[i].length)
                    .mapToDouble(frame -> (int) ((doubled[2 * frame] + doubled[2 * frame + 1]) / 2))
                    .toArray();
            assertArrayEquals(byFrame[i], means);
        }
        assertThat(Samples.of(channels.get(0), 3997, 3)).containsOnly(Double.NaN);
    }

    @Test
    void skewAndFramesAlone_rearrangeThePlainRecord() {
        double[] second = Samples.of(open("test01_00s").channel("ECG 2"));
        double[] third = Samples.of(open("test01_00s").channel("ECG 3"));
        assertArrayEquals(
                Arrays.copyOfRange(second, 3, 4000),
                Samples.of(open("test01_00s_skew").channel("ECG_2"), 0, 3997));
        assertArrayEquals(
                IntStream.range(0, 8000)
                        .mapToDouble(i -> (i % 2 == 0 ? second : third)[i / 2])
                        .toArray(),
                Samples.of(open("test01_00s_frame").channel("ECG_2")));
    }

    @Test
    void missingLength_comesFromTheFile() {
        assertThat(open("a103l-no-len").signal().sampleCount()).isEqualTo(82_500);
    }

    @Test
    void fixedLayout_matchesRdsamp() throws IOException {
        RecordFile record = open("multi-segment/041s/041s");
        double[][] expected = columns("record-multi-fixed-d.gz");
        assertArrayEquals(expected[0], repeated(digital(Samples.of(record.channel("3")), 20, -1600, -2048), 4, 8000));
        assertArrayEquals(expected[1], digital(Samples.of(record.channel("2")), 2000, 0, -2048));
        assertArrayEquals(expected[2], digital(Samples.of(record.channel("1")), 2000, 0, -2048));
        assertThat(record.internalSource().files()).hasSize(5);
        assertThat(warnings).isEmpty();
    }

    @Test
    void variableLayout_matchesRdsampAndNamesAMissingSegment() throws IOException {
        RecordFile record = open("multi-segment/p000878/p000878-2137-10-26-16-57");
        double[][] expected = columns("record-multi-variable-d");
        assertArrayEquals(expected[0], digital(Samples.of(record.channel("PLETH"), 3550, 3950), 255, -128, -128));
        assertArrayEquals(expected[1], digital(Samples.of(record.channel("II"), 3550, 3950), 127, -64, -128));
        assertThat(warnings).anyMatch(warning -> warning.contains("segments are missing, the first at 60 s"));
        assertThatThrownBy(() -> Samples.of(record.channel("II"), 7000, 501))
                .hasMessageContaining("'3269321_0003.hea', which starts at 60 s, is missing");
    }

    @ParameterizedTest
    @CsvSource({"106, 1507, 520", "114, 1820, 43", "203, 2529, 444"})
    void mitBih_hasItsPublishedBeatsAndChecksum(String name, int normal, int ventricular) {
        RecordFile record = Records.open(
                data("mitdb").resolve(name), RecordSettings.defaults().withWarnings(warnings::add));
        assertThat(record.signal().name()).isEqualTo("MLII");
        assertThat(Samples.of(record.signal())).hasSize(650_000);
        List<String> labels =
                record.annotations().stream().map(Annotation::label).toList();
        assertThat(labels).filteredOn("N"::equals).hasSize(normal);
        assertThat(labels).filteredOn("V"::equals).hasSize(ventricular);
        assertThat(warnings).isEmpty();
    }

    private RecordFile open(String name) {
        return Records.open(
                data("wfdb-samples/" + name + ".hea"), RecordSettings.defaults().withWarnings(warnings::add));
    }

    private static double[] digital(double[] physical, double gain, int baseline, double missing) {
        return Arrays.stream(physical)
                .map(value -> Double.isNaN(value) ? missing : Math.round(value * gain + baseline))
                .toArray();
    }

    private static double[] repeated(double[] samples, int times, int length) {
        return IntStream.range(0, length).mapToDouble(i -> samples[i / times]).toArray();
    }

    private static double[][] columns(String listing) throws IOException {
        Path file = data("wfdb-samples/expected/" + listing);
        try (InputStream stored = Files.newInputStream(file);
                InputStream in = listing.endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
            List<String[]> rows = new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .map(line -> line.strip().split("\\s+"))
                    .toList();
            return IntStream.range(0, rows.get(0).length)
                    .mapToObj(column -> rows.stream()
                            .mapToDouble(row -> Double.parseDouble(row[column]))
                            .toArray())
                    .toArray(double[][]::new);
        }
    }
}
