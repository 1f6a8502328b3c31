package dev.spiketwin.studies.pfeil.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdxFileTest {
    private static final byte[] TWO_BY_THREE = HexFormat.of().parseHex("000008020000000200000003" + "0001027f80ff");

    @TempDir
    Path folder;

    @Test
    void read_mnist_hasItsKnownShapeAndCounts() {
        IdxFile labels = IdxFile.read(Prerequisites.data("mnist/t10k-labels-idx1-ubyte.gz"));
        IdxFile images = IdxFile.read(Prerequisites.data("mnist/t10k-images-idx3-ubyte.gz"));

        assertThat(images.size()).isEqualTo(10_000);
        assertThat(images.item(0)).hasSize(28 * 28);
        assertThat(IntStream.range(0, 5).map(i -> (int) labels.item(i)[0])).containsExactly(7, 2, 1, 0, 4);
        assertThat(IntStream.range(0, labels.size()).filter(i -> labels.item(i)[0] == 5 || labels.item(i)[0] == 7))
                .hasSize(1920);
    }

    @Test
    void read_plainOrGzipped_givesUnsignedValues() throws IOException {
        assertThat(read(TWO_BY_THREE).item(1)).containsExactly(127, 128, 255);
        assertThat(read(gzip(TWO_BY_THREE)).item(1)).containsExactly(127, 128, 255);
    }

    @Test
    void read_cutAnywhere_isRefused() throws IOException {
        for (byte[] whole : List.of(TWO_BY_THREE, gzip(TWO_BY_THREE))) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> read(cut)).isInstanceOf(InputException.class);
            }
        }
    }

    @Test
    void read_anyChangeOfTheHeader_isRefused() {
        RandomStream random = Seeds.random(1, "damage");
        for (int trial = 0; trial < 200; trial++) {
            byte[] damaged = TWO_BY_THREE.clone();
            int at = random.nextInt(12);
            damaged[at] = (byte) (damaged[at] ^ (1 + random.nextInt(255)));
            assertThatThrownBy(() -> read(damaged))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("byte");
        }
    }

    private IdxFile read(byte[] bytes) throws IOException {
        return IdxFile.read(Files.write(folder.resolve("array"), bytes));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
