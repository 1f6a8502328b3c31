package dev.spiketwin.format;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.format.internal.RecordSummary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RecordsTest extends FileTest {
    static final String HEADER = "a 2 250 2\na.dat 212 200 11 0 1 4 0 V5\na.dat 212 100(2)/uV 11 0 2 -2046 0 MLII\n";

    /** The frames (1, 2) and (3, -2048). */
    static final byte[] FRAMES = HexFormat.of().parseHex("010002038000");

    private Path header;

    @BeforeEach
    void writeRecord() {
        header = write("a.hea", HEADER);
        write("a.dat", FRAMES);
    }

    @Test
    void record_isNamedByHeaderStemOrSignalFile() {
        for (String name : List.of("a", "a.hea", "a.dat")) {
            RecordFile record = Records.open(folder.resolve(name));
            assertThat(record.name()).isEqualTo("a");
            assertThat(record.signal().name()).isEqualTo("MLII");
            assertThat(Samples.of(record.signal())).containsExactly(0, Double.NaN);
        }
    }

    @Test
    void headerSavedByNotepad_readsTheSame() {
        write("a.hea", ("\uFEFF" + HEADER.replace("\n", " \r\n")).getBytes(StandardCharsets.UTF_16LE));
        assertThat(Samples.of(Records.open(header).channel("v5"))).containsExactly(0.005, 0.015);
    }

    @Test
    void annotations_areNotReadUntilAskedForButAreProtected() {
        Path damaged = write("a.atr", new byte[] {1});
        RecordFile record = Records.open(header);
        assertThat(record.files()).containsExactly(header, folder.resolve("a.dat"), damaged);
        assertThat(record.internalSource().files()).doesNotContain(damaged);
        assertRefused(record::annotations, "a.atr", "truncated");
    }

    @Test
    void faults_areNamed() throws IOException {
        assertRefused(() -> Records.open(folder.resolve("b")), "no such file or WFDB record");
        assertRefused(() -> Records.open(folder), "it is a folder");
        assertRefused(() -> Records.open(header, settings.withChannel("II")), "no channel 'II'", "'V5', 'MLII'");
        write("a.dat", new byte[5]);
        assertRefused(() -> Records.open(header), "a.dat", "truncated", "hold 1 samples", "says 2");
        Files.delete(folder.resolve("a.dat"));
        assertRefused(() -> Records.open(header), "a.dat is missing");
        write("a.hea", "a 2 250 2\na.dat 516\n");
        assertRefused(() -> Records.open(header), "line 2", "FLAC");
        write("a.hea", HEADER.substring(0, HEADER.indexOf("0(2)")));
        assertRefused(() -> Records.open(header), "line 3", "truncated");
        write("a.hea", HEADER.replace("a 2 250", "a 1 250"));
        assertRefused(() -> Records.open(header), "line 3", "one more signal");
        write("a.hea", "a/1 1 250 2\na 2\n");
        assertRefused(() -> Records.open(header), "segments of its own");
    }

    @Test
    void changedSamples_failTheirChecksum() {
        write("a.dat", HexFormat.of().parseHex("010002048000"));
        Samples.of(Records.open(header, settings).channel("V5"));
        assertThat(warnings).singleElement().asString().contains("checksum 5", "says 4");
    }

    @Test
    void rateThatTheFileOverrules_isReported() {
        assertThat(Records.open(header, settings.withRateHz(360)).signal().rateHz())
                .isEqualTo(250);
        assertThat(warnings).singleElement().asString().contains("--rate is not used");
    }

    @Test
    void summary_countsRangesGapsAndLabels() {
        write("a.labels.csv", "sample,label\n0,N\n1,V\n1,N\n");
        RecordSummary summary = RecordSummary.of(Records.open(header));
        assertThat(summary.fields())
                .containsEntry("duration_s", 0.008)
                .containsEntry("labels", Map.of("N", 2L, "V", 1L));
        assertThat(summary.toString())
                .contains("V5: 2 samples at 250 Hz, 0.005 to 0.015 mV", "0 to 0 uV; gaps: 1 (1 samples)", "N: 2");
    }
}
