package dev.spiketwin.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.report.RasterRecorder.Raster;
import dev.spiketwin.report.TraceRecorder.Segment;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.LongStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class RecordersTest {
    static long[] unpack(String text) throws IOException {
        LongStream.Builder values = LongStream.builder();
        long value = 0;
        long zigzag = 0;
        int shift = 0;
        for (byte b : new InflaterInputStream(
                        new ByteArrayInputStream(Base64.getDecoder().decode(text)))
                .readAllBytes()) {
            zigzag |= (b & 0x7FL) << shift;
            shift += 7;
            if (b >= 0) {
                value += (zigzag >>> 1) ^ -(zigzag & 1);
                values.add(value);
                zigzag = 0;
                shift = 0;
            }
        }
        return values.build().toArray();
    }

    private static double[] values(Segment segment) throws IOException {
        return Arrays.stream(unpack(segment.data()))
                .mapToDouble(level -> level == 0 ? Double.NaN : segment.offset() + (level - 1) * segment.scale())
                .toArray();
    }

    @Test
    void aShortTraceKeepsEverySampleAndGapDespiteAnArtefact() throws IOException {
        double[] samples = new double[5000];
        Arrays.setAll(samples, i -> i == 17 ? Double.NaN : i == 900 ? 5000 : Math.sin(i / 30.0));
        TraceRecorder recorder = new TraceRecorder(2, 0.01, 5000);
        Arrays.stream(samples).forEach(recorder::add);

        assertThat(recorder.segment().step()).isEqualTo(0.01);
        assertThat(values(recorder.segment())).containsExactly(samples, within(0.003));
    }

    @Test
    void aLongTraceKeepsItsPeaksInPlace() throws IOException {
        TraceRecorder recorder = new TraceRecorder(0, 1, 1000);
        for (int i = 0; i < 100_003; i++) {
            recorder.add(i == 777 ? 5 : i == 100_002 ? -3 : 0);
        }
        Segment segment = recorder.segment();
        double[] values = values(segment);

        assertThat(values).hasSizeBetween(500, 1000);
        assertThat(values[2 * (int) (777 / (2 * segment.step())) + 1]).isCloseTo(5, within(0.02));
        assertThat(values[2 * (int) (100_002 / (2 * segment.step()))]).isCloseTo(-3, within(0.02));
        assertThat(Arrays.stream(values).filter(value -> Math.abs(value) > 0.02))
                .hasSize(2);
    }

    @Test
    void aFullRasterKeepsFewerRowsButAllTheirSpikes() throws IOException {
        RasterRecorder recorder = new RasterRecorder(768, 10_000);
        for (int spike = 0; spike < 100; spike++) {
            for (int neuron = 0; neuron < 768; neuron++) {
                recorder.accept(spike * 50_000L, neuron);
            }
        }
        Raster raster = recorder.raster();

        assertThat(raster.addresses()).startsWith(0, 8, 16).endsWith(760);
        assertThat(raster.counts()).hasSize(96).containsOnly(100);
        assertThat(unpack(raster.data())).startsWith(0, 50, 100).endsWith(4950);
    }

    @Test
    void aFullRasterOfFewRowsCoarsensTimeAndKeepsALoneSpike() throws IOException {
        RasterRecorder recorder = new RasterRecorder(2, 1000);
        recorder.accept(64_000_000, 1);
        LongStream.range(0, 100_000).forEach(millis -> recorder.accept(1000 * millis, 0));
        Raster raster = recorder.raster();

        assertThat(raster.addresses()).containsExactly(0, 1);
        assertThat(raster.tick()).isEqualTo(0.128);
        assertThat(unpack(raster.data())).hasSizeLessThanOrEqualTo(1000).endsWith(500);
    }
}
