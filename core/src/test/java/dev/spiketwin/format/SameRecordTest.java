package dev.spiketwin.format;

import static dev.spiketwin.testing.Prerequisites.data;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.format.internal.RecordSummary;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.testing.EdfBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** One signal gives the same doubles, bit for bit, in whatever format it is kept. */
class SameRecordTest extends FileTest {
    private static final int SAMPLES = 360 * 60;

    @Test
    void ecgAsWfdbCsvAndEdf_givesEqualSamples() {
        RecordFile wfdb = Records.open(data("mitdb/114.hea"));
        double[] expected = Samples.of(wfdb.signal(), 0, SAMPLES);
        Path csv = folder.resolve("114.csv");
        SignalCsv.write(csv, wfdb.channels(), 0, 60, warnings::add);
        Path edf = write(
                "114.edf",
                new EdfBuilder("")
                        .signal("MLII", "mV", "-5.12 5.115 0 2047", 360)
                        .samples(Arrays.stream(expected)
                                .mapToInt(value -> (int) Math.round(200 * value + 1024))
                                .toArray())
                        .build(60, "1"));
        for (Path file : List.of(csv, edf)) {
            Signal signal = Records.open(file, settings).signal();
            assertThat(signal.rateHz()).isEqualTo(360);
            assertArrayEquals(expected, Samples.of(signal));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void excerptAsCsv_stillFitsTheRecordsAnnotations() {
        RecordFile whole = Records.open(data("mitdb/106.hea"));
        Path csv = folder.resolve("excerpt.csv");
        SignalCsv.write(csv, whole.channels(), 600, 610);
        Path labels = folder.resolve("labels.csv");
        AnnotationFiles.writeCsv(labels, whole.annotations());
        for (Path file : List.of(labels, data("mitdb/106.atr"))) {
            assertArrayEquals(
                    whole.annotations().stream()
                            .mapToDouble(beat -> beat.timeSeconds() - 600)
                            .toArray(),
                    Records.open(csv, settings.withLabels(file)).annotations().stream()
                            .mapToDouble(Annotation::timeSeconds)
                            .toArray(),
                    1e-9);
        }
    }

    @Test
    void anyDoubles_readBackFromCsvAndTsv() {
        Random random = new Random(7);
        double[] values = new double[3000];
        Arrays.setAll(
                values, i -> i % 97 == 5 ? Double.NaN : Math.scalb(random.nextGaussian(), random.nextInt(200) - 100));
        for (String name : List.of("a.csv", "a.tsv")) {
            SignalCsv.write(folder.resolve(name), List.of(Signal.of("=cmd|'x';\"y\"", "", 128.5, values)));
            Signal signal = Records.open(folder.resolve(name)).signal();
            assertThat(signal.name()).isEqualTo("=cmd|'x';\"y\"");
            assertThat(signal.rateHz()).isEqualTo(128.5);
            assertArrayEquals(values, Samples.of(signal));
        }
    }

    @Test
    void slowerChannels_holdTheirSample() throws IOException {
        List<Signal> channels = List.of(
                Signal.of("slow", "", 2, new double[] {1, 0.00001}),
                Signal.of("-fast", "", 4, new double[] {1, 2, 3, 4, 5}));
        Path file = folder.resolve("a.csv");
        SignalCsv.write(file, channels, 0.25, 9, warnings::add);
        assertThat(Files.readString(file))
                .isEqualTo("time_s,slow,\"'-fast\"\n0.25,1,2\n0.5,0.00001,3\n0.75,0.00001,4\n1,NaN,5\n");
        assertThat(warnings).singleElement().asString().contains("'slow' is missing on 1 rows, first at 1 s");
        assertRefused(() -> SignalCsv.write(file, channels, 2, 9, warnings::add), "the signal lasts 1.25 s");
    }

    @Test
    void recordWithMissingSegments_convertsAsFarAsItGoes() throws IOException {
        RecordFile record = Records.open(data("wfdb-samples/multi-segment/p000878/p000878-2137-10-26-16-57.hea"));
        Path file = folder.resolve("a.csv");
        assertRefused(() -> SignalCsv.write(file, record.channels()), "is missing");
        assertThat(folder).isEmptyDirectory();
        SignalCsv.write(file, record.channels(), 0, 60, warnings::add);
        assertThat(Files.readAllLines(file)).hasSize(7501);
        assertThat(RecordSummary.of(record).toString()).contains("the first 60 s", "no values; gaps: 1 (7500 samples)");
    }
}
