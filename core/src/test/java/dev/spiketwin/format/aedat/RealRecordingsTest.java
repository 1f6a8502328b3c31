package dev.spiketwin.format.aedat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.Prerequisites;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values were decoded from the board's recordings by an independent program. */
class RealRecordingsTest {
    @Test
    void baseline_decodesToTheReferenceTable() {
        assertThat(table("pulse_baseline.aedat")).isEqualTo("""
                17821 packets, 182480 spikes
                first 1231313962 U00C02N144, last 1411351737 U03C03N184
                triggers 1237177653 to 1337843888
                106237 (9), 27056 (101), 8192 (11), 20104 (10), 20891 (6)
                between 27056 (101)""");
    }

    @Test
    void tuned_decodesToTheReferenceTable() {
        assertThat(table("pulse_tuned.aedat")).isEqualTo("""
                11492 packets, 445010 spikes
                first 1657844042 U00C01N185, last 1772762480 U00C01N053
                triggers 1659711953 to 1760378195
                107100 (9), 306391 (220), 5245 (11), 12835 (10), 13439 (6)
                between 284325 (217)""");
    }

    @ParameterizedTest
    @CsvSource({"pulse_baseline.aedat,182480", "pulse_tuned.aedat,445010", "others/cattaneo_tutorial.aedat,16142"})
    void roundTrip_keepsSpikesAndHeader(String name, int count, @TempDir Path folder) {
        AedatReader original = AedatReader.of(Prerequisites.data("dynapse/" + name));
        Path copy = folder.resolve("copy.aedat");
        AedatWriter.write(copy, original.header(), sink -> original.stream(sink, warning -> fail(warning)));

        Spikes spikes = AedatReader.of(copy).read(warning -> fail(warning));
        assertThat(spikes.size()).isEqualTo(count);
        assertThat(spikes).isEqualTo(original.read(warning -> fail(warning)));
        assertThat(AedatReader.of(copy).header()).isEqualTo(original.header());
    }

    private static String table(String name) {
        AedatReader reader = AedatReader.of(Prerequisites.data("dynapse/" + name));
        AedatSummary summary = reader.stream(SpikeSink.DISCARD, warning -> fail(warning));
        Spikes spikes = reader.read(warning -> fail(warning));
        long start = spikes.timesMicrosOf(128)[0];
        long stop = spikes.timesMicrosOf(192)[0];
        return summary.packets() + " packets, " + summary.spikes() + " spikes\n"
                + ("first " + spike(spikes, 0) + ", last " + spike(spikes, spikes.size() - 1) + "\n")
                + ("triggers " + start + " to " + stop + "\n")
                + String.join(
                        ", ", core(spikes, 0), core(spikes, 1), core(spikes, 2), core(spikes, 3), core(spikes, 15))
                + ("\nbetween " + core(spikes.between(start, stop), 1));
    }

    private static String spike(Spikes spikes, int index) {
        return spikes.timeMicros(index) + " " + NeuronAddress.ofIndex(spikes.address(index));
    }

    private static String core(Spikes spikes, int core) {
        int[] counts = Arrays.copyOfRange(spikes.counts(NeuronAddress.NEURONS), 256 * core, 256 * (core + 1));
        return Arrays.stream(counts).sum() + " ("
                + Arrays.stream(counts).filter(n -> n > 0).count() + ")";
    }
}
