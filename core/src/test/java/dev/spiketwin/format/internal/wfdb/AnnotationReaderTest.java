package dev.spiketwin.format.internal.wfdb;

import static dev.spiketwin.testing.Prerequisites.data;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.format.internal.wfdb.AnnotationReader.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnotationReaderTest {
    @ParameterizedTest
    @CsvSource({"100.atr, ann-1", "12726.anI, ann-2"})
    void everyField_matchesRdann(String file, String listing) throws IOException {
        List<Entry> expected = Files.readAllLines(data("wfdb-samples/expected/" + listing)).stream()
                .map(line -> line.strip().split("\\s+", 7))
                .map(row -> new Entry(
                        Long.parseLong(row[1]),
                        row[2],
                        Integer.parseInt(row[3]),
                        Integer.parseInt(row[4]),
                        Integer.parseInt(row[5]),
                        row.length > 6 ? row[6] : ""))
                .toList();
        assertThat(new AnnotationReader(data("wfdb-samples/" + file)).entries())
                .isNotEmpty()
                .isEqualTo(expected);
    }

    @Test
    void repeatedSkips_addUp() {
        assertThat(new AnnotationReader(data("wfdb-samples/huge.qrs")).entries())
                .containsExactly(new Entry(10_000_000_000L, "N", 0, 0, 0, ""));
    }
}
