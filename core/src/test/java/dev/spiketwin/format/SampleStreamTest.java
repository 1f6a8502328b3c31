package dev.spiketwin.format;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SampleStreamTest extends FileTest {
    @Test
    void bareNumbers_haveOnlyTheGivenRate() {
        assertThat(Records.openStream(input("1\n2\n"), settings).rateHz()).isEmpty();
        SampleStream stream = Records.openStream(input("1\r\nnan\r\n3"), settings.withRateHz(100));
        assertThat(stream.rateHz()).hasValue(100);
        assertThat(readAll(stream)).containsExactly(1, NaN, 3);
    }

    @Test
    void table_givesItsRateChannelAndGaps() {
        SampleStream stream =
                Records.openStream(input("time_ms;V5;MLII (mV)\n0;9;1,5\n4;9;2\n8;9;3\n20;9;4\n24;9;5\n"), settings);
        assertThat(stream.rateHz()).hasValue(250);
        assertThat(stream.name() + "/" + stream.unit()).isEqualTo("MLII/mV");
        assertThat(readAll(stream)).containsExactly(1.5, 2, 3, NaN, NaN, 4, 5);
    }

    @Test
    void read_returnsWhatHasArrivedWithoutWaitingForMore() {
        InputStream stalled = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("this would wait");
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return read();
            }
        };
        InputStream live = new SequenceInputStream(input("1\r\n2\r\n".repeat(50) + "3"), stalled);
        assertThat(Records.openStream(live, settings.withRateHz(100)).read(new double[4096]))
                .isEqualTo(100);
    }

    @Test
    void faults_areNamed() {
        assertRefused(() -> Records.openStream(input(""), settings), "standard input", "empty");
        assertRefused(() -> readAll(Records.openStream(input("1\n".repeat(500) + "x\n"), settings)), "line 501", "'x'");
    }

    private static InputStream input(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    private static double[] readAll(SampleStream stream) {
        DoubleStream.Builder samples = DoubleStream.builder();
        double[] buffer = new double[4];
        for (int count = stream.read(buffer); count > 0; count = stream.read(buffer)) {
            Arrays.stream(buffer, 0, count).forEach(samples);
        }
        return samples.build().toArray();
    }
}
