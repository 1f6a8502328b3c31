package dev.spiketwin.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.testing.Scripts;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrowserScriptsTest {
    @TempDir
    Path folder;

    private Scripts scripts;

    @BeforeEach
    void requireNode() throws InterruptedException {
        scripts = new Scripts(folder);
    }

    @Test
    void everyScriptPassesTheStrictTypeCheck() throws Exception {
        // From the root package's folder, so that any package's scripts are found.
        scripts.assertStrictlyTyped(
                Html.class.getResource("timeline.js").toURI().resolve("..").toURL());
    }

    @Test
    void theScriptUnpacksWhatJavaPacked() throws Exception {
        long[] values = {0, 1, -1, 63, 64, -65, 86_400_000_000L, 5, -4_000_000_000L};
        Packed packed = new Packed();
        Arrays.stream(values).forEach(packed::add);

        assertThat(evaluate("'[' + unpack('" + packed.text() + "').join(', ') + ']'"))
                .isEqualTo(Arrays.toString(values));
    }

    /** Level 0 stores blocks, a short input gets fixed codes, and a long one codes of its own. */
    @ParameterizedTest
    @CsvSource({"0, 70000", "6, 0", "6, 40", "1, 200000", "9, 200000"})
    void theScriptInflatesEveryKindOfBlock(int level, int size) throws Exception {
        Random random = new Random(size);
        byte[] bytes = new byte[size];
        for (int at = 0; at < size; ) {
            bytes[at++] = (byte) (12 * random.nextGaussian());
            int distance = 1 + random.nextInt(Math.min(at, 1 << random.nextInt(16)));
            for (int repeats = random.nextInt(8) == 0 ? random.nextInt(300) : 0; repeats > 0 && at < size; repeats--) {
                bytes[at] = bytes[at - distance];
                at++;
            }
        }
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(compressed, new Deflater(level))) {
            out.write(bytes);
        }
        String hex = HexFormat.of().formatHex(compressed.toByteArray());

        assertThat(evaluate("Buffer.from(new Inflater(Buffer.from('" + hex + "', 'hex')).inflate()).toString('hex')"))
                .isEqualTo(HexFormat.of().formatHex(bytes));
    }

    @Test
    void theScriptAndJavaTellTheSameTime() throws Exception {
        assertThat(evaluate("[0, 59.9996, 754.25, 3725.5].map((time) => clock(time, 3)).join(' ')"))
                .isEqualTo("0:00.000 1:00.000 12:34.250 1:02:05.500")
                .isEqualTo(String.join(
                        " ",
                        Stream.of(0.0, 59.9996, 754.25, 3725.5)
                                .map(Timeline::clock)
                                .toList()));
    }

    private String evaluate(String expression) throws Exception {
        Path script = folder.resolve("script.mjs");
        Files.writeString(
                script,
                Html.resource("inflate.js") + Html.resource("timeline-data.js") + "console.log(" + expression + ");");
        return scripts.node(List.of(script.toString())).output();
    }
}
