package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordOptionsTest {
    @TempDir
    Path folder;

    private Path record;
    private Path output;

    @BeforeEach
    void writeRecord() throws IOException {
        record = Files.writeString(
                folder.resolve("a.csv"), "time;Пульс;ЭКГ\n0;7;1,5\n4;8;2\n8;9;3\n", Charset.forName("windows-1251"));
        output = folder.resolve("out.csv");
    }

    @Test
    void channelEncodingAndTimeUnit_reachTheReader() {
        Run.of("convert", record, output, "--encoding", "windows-1251", "--channel", "экг", "--time-unit", "ms")
                .succeeded();
        assertThat(output).usingCharset("UTF-8").hasContent("time_s,ЭКГ\n0,1.5\n0.004,2\n0.008,3\n");
    }

    @Test
    void labels_comeFromTheNamedFileOrAnnotator() throws IOException {
        Path labels = Files.writeString(folder.resolve("a.beats"), "sample,label\n1,V\n");
        Run.of("convert", record, output, "--annotations", "--rate", 250, "--labels", labels)
                .succeeded();
        assertThat(output).hasContent("time_s,label\n0.004,V\n");
        Run.of("convert", record, output, "--annotations", "--time-unit", "s", "--annotator", "beats")
                .succeeded();
        assertThat(output).hasContent("time_s,label\n4,V\n");
    }

    @Test
    void badOptions_areNamedAndLeaveNoFile() {
        Run.of("convert", record, output).refused("--time-unit or --rate");
        Run.of("convert", record, output, "--time-unit", "days").refused("'days'", "s, ms, us, min, h");
        Run.of("convert", record, output, "--rate", 500).refused("fits 500 Hz in no unit");
        Run.of("convert", record, output, "--rate", 0).refused("the sampling rate is 0");
        Run.of("convert", record, output, "--rate", 250, "--encoding", "klingon")
                .refused("klingon");
        Run.of("train", record, record, "--target", "V", "--labels", record, "-o", output)
                .refused("once for each");
        assertThat(output).doesNotExist();
    }
}
