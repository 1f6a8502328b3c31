package dev.spiketwin.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.Spiketwin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void textStaysTextEverywhere() {
        String text = "<img src=x> \"R&D\"";
        Plot plot = Plot.titled(text)
                .x(text)
                .y(text)
                .caption(text)
                .categories(List.of(text))
                .rows(List.of(text));

        String html = Report.titled(text)
                .subtitle(text)
                .section(text)
                .section(text)
                .heading(text)
                .text(text)
                .note(text)
                .keyFigure(text, text, text)
                .table(Table.withColumns(text, text).row(text, Table.bad(text)).caption(text))
                .plot(plot.bars(text, 1).heatMap(text, new double[][] {{1}}))
                .setting(text, text)
                .input(text, text)
                .html();

        assertThat(html).doesNotContain("<img", "\"R&", "R&D").contains("&lt;img src=x&gt; &quot;R&amp;D&quot;");
    }

    @Test
    void thePageLoadsNothingAndSaysWhereItCameFrom() throws IOException {
        Path input = Files.writeString(folder.resolve("input.txt"), "abc");
        Path output = folder.resolve("new/report.html");

        Report.titled("µ").setting("Chip seed", 12345).input(input).write(output);

        assertThat(Files.readString(output))
                .contains("<h1>µ</h1>", Spiketwin.version(), "12345", "input.txt", "ba7816bf8f01cfea414140de5dae2223")
                .doesNotContain("http:", "https:", "<link", " src=", folder.toString());
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        Path input = Files.writeString(folder.resolve("input.txt"), "abc");

        assertThatThrownBy(() -> Report.titled("").input(input).write(input)).isInstanceOf(InputException.class);
        assertThat(input).hasContent("abc");
    }

    @Test
    void aRowMustFillTheColumns() {
        assertThatThrownBy(() -> Table.withColumns("a", "b").row(1)).hasMessageContaining("1 cells");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.98765|0.9877", "96140.4|96,140", "-0.0|0", "100|100", "2.5e-7|2.5e-7", "9.99996|10", "NaN|n/a"})
    void numbersKeepFourDigitsAndTheirWholePart(double value, String expected) {
        assertThat(Numbers.format(value)).isEqualTo(expected);
    }

    @Test
    void onlyAPerfectScoreIsAHundredPercent() {
        assertThat(Numbers.percent(0.9999)).isEqualTo("99.9%");
        assertThat(Numbers.percent(1)).isEqualTo("100.0%");
    }
}
