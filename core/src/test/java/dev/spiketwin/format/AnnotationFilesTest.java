package dev.spiketwin.format;

import static dev.spiketwin.testing.Prerequisites.data;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.format.internal.FileKind;
import dev.spiketwin.signal.Annotation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnotationFilesTest extends FileTest {
    private static final List<Annotation> BEATS =
            List.of(new Annotation(0.5, "N"), new Annotation(1.25, "V"), new Annotation(62, "N"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,label\n0.5,N\n1.25,V\n62,N\n",
                "time_s,label,score\n0.5,N,-1\n1.25,V,0.9\n62,N,-0.7\n",
                "\uFEFFBeats of ward 3;\r\n\r\nLABEL;Time (s)\r\nN;0,5\r\n V ;1,25\r\nN;62",
                "Type,Time,Remarks\n,ms,\nN,62000,late\nN,500,\nV,1250,\n",
                "sample,symbol\n50,N\n125,V\n6200,N\n",
                "time,annotation\n0:00.5,N\n0:01.25,V\n00:01:02,N\n",
                "0.5,N\n1.25,V\n62,N\n",
                "0,5 N\n1,25 V\n62,0 N\n",
                "0.500000\t0.500000\tN\n1.250000\t1.250000\tV\n62.000000\t62.000000\tN\n",
                "      Time   Sample #  Type  Sub Chan  Num\tAux\n 0:00.500  50  N  0 0 0\t(N\n 0:01.250  125  V  0 0 0\n 1:02.000  6200  N  0 0 0\n"
            })
    void dialects_giveTheSameLabels(String text) {
        Path file = write("labels.txt", text);
        assertThat(AnnotationFiles.read(file, settings.withRateHz(100))).isEqualTo(BEATS);
        assertThat(Records.open(record(0), settings.withLabels(file)).annotations())
                .isEqualTo(BEATS);
        assertThat(Records.internalKindOf(file)).isEqualTo(FileKind.ANNOTATIONS);
        assertThat(warnings).isEmpty();
    }

    @Test
    void labels_areTimedLikeTheirRecordOrFromItsStart() {
        Path record = record(600);
        write("a.labels.csv", "time_s,label\n600.5,N\n601.25,V\n662,N\n");
        assertThat(Records.open(record).annotations()).isEqualTo(BEATS);
        write("a.labels.csv", "time_s,label\n0.5,N\n1.25,V\n62,N\n");
        assertThat(Records.open(record).annotations()).isEqualTo(BEATS);
    }

    @Test
    void doubtfulLabels_areRefusedOrReported() {
        Path record = record(0);
        assertRefused(() -> Records.open(record).annotations(), "a.atr is missing", "--labels");
        write("a.labels.csv", "time,label\n500,N\n1250,V\n");
        assertRefused(() -> Records.open(record).annotations(), "seconds, milliseconds or samples");
        write("a.labels.csv", "time_s,label\nabout 1,N\n2,V\n3,N\n");
        assertRefused(() -> Records.open(record).annotations(), "line 2", "'about 1'");
        write("a.labels.csv", "time_s,label\n1,N\n2,\n3,N\n");
        assertRefused(() -> Records.open(record).annotations(), "line 3", "expected a label");
        write("a.labels.csv", "time_s,label\n1,N\n500,V\n");
        assertThat(Records.open(record, settings).annotations()).hasSize(2);
        assertThat(warnings).singleElement().asString().contains("1 of 2 annotations lie outside");
    }

    @Test
    void formulas_stayTextAndReadBack() throws IOException {
        List<String> labels =
                List.of("=1+1", "@SUM(A1)", "-2", "'=x", "+", "\"", "a,b", "<b>x</b>", "two\nlines", "'q'");
        List<Annotation> annotations = IntStream.range(0, labels.size())
                .mapToObj(i -> new Annotation(i, labels.get(i)))
                .toList();
        Path file = folder.resolve("out.csv");
        AnnotationFiles.writeCsv(file, annotations);
        assertThat(Files.readString(file))
                .startsWith("time_s,label\n0,\"'=1+1\"\n1,\"'@SUM(A1)\"\n2,\"'-2\"\n3,\"''=x\"\n4,+\n5,\"\"\"\"\n");
        assertThat(AnnotationFiles.read(file, settings)).isEqualTo(annotations);
    }

    @Test
    void strayLegacyByte_spoilsNoOtherLetter() {
        byte[] bytes = "time_s,label\n1,Bo? Gäbü\n".getBytes(StandardCharsets.UTF_8);
        bytes[17] = (byte) 0xEB;
        assertThat(AnnotationFiles.read(write("a.csv", bytes), settings))
                .containsExactly(new Annotation(1, "Boë Gäbü"));
    }

    @Test
    void noAnnotations_readBackFromBothFormats() {
        AnnotationFiles.writeCsv(folder.resolve("a.csv"), List.of());
        AnnotationFiles.writeWfdb(folder.resolve("a.qrs"), List.of(), 360);
        assertThat(AnnotationFiles.read(folder.resolve("a.csv"), settings)).isEmpty();
        assertThat(AnnotationFiles.read(folder.resolve("a.qrs"), settings)).isEmpty();
    }

    @Test
    void wfdb_keepsOwnLabelsAndLongPauses() {
        List<Annotation> annotations = List.of(
                new Annotation(0, "\""),
                new Annotation(0, "other"),
                new Annotation(4.096, "Lights öff"),
                new Annotation(4e7, "V"));
        Path file = folder.resolve("a.det");
        AnnotationFiles.writeWfdb(file, annotations, 250);
        assertThat(AnnotationFiles.read(file, settings)).isEqualTo(annotations);
    }

    @Test
    void wfdb_refusesWhatItCannotHoldAndLeavesNoFile() {
        Path file = folder.resolve("a.det");
        List<Annotation> many = IntStream.range(0, 11)
                .mapToObj(i -> new Annotation(i, "own" + i))
                .toList();
        assertRefused(() -> AnnotationFiles.writeWfdb(file, many, 250), "room for 10");
        assertRefused(() -> AnnotationFiles.writeWfdb(file, List.of(new Annotation(-1, "N")), 250), "-1.0 s");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void wfdb_writesThePublishedBytesOfRecord100() throws IOException {
        Path published = data("wfdb-samples/100.atr");
        Path file = folder.resolve("copy.atr");
        AnnotationFiles.writeWfdb(file, AnnotationFiles.read(published, settings), 360);
        // Late in the file one beat has a subtype, which an Annotation does not keep; the first has aux text.
        byte[] beats = Arrays.copyOfRange(Files.readAllBytes(published), 8, 3000);
        assertThat(Files.readAllBytes(file)).containsSequence(beats);
    }

    @Test
    void rdannListing_readsAsItsAnnotationFile() {
        List<Annotation> listed = AnnotationFiles.read(data("wfdb-samples/expected/ann-1"), settings);
        List<Annotation> stored = AnnotationFiles.read(data("wfdb-samples/100.atr"), settings);
        assertThat(listed)
                .usingElementComparator((a, b) ->
                        a.label().equals(b.label()) && Math.abs(a.timeSeconds() - b.timeSeconds()) < 6e-4 ? 0 : 1)
                .isEqualTo(stored);
    }

    private Path record(int startSeconds) {
        StringBuilder text = new StringBuilder("time_ms,ECG\n");
        IntStream.range(0, 7000)
                .forEach(i -> text.append(1000 * startSeconds + 10 * i)
                        .append(',')
                        .append(i % 7)
                        .append('\n'));
        return write("a.csv", text.toString());
    }
}
