package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.InputException;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.format.nir.NirFile;
import dev.spiketwin.testing.NirReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hostile, cut and corrupted NIR files, in a JVM with a heap of 256 MB. */
final class NirDamageTest {
    private static final int TRIES = Integer.getInteger("spiketwin.damage.tries", 120);
    private static final byte[] ODD_BYTES = {0, 1, 2, 0x40, 0x7F, (byte) 0x80, (byte) 0xFF};

    private static final List<String> REFUSALS = List.of(
            "bomb: it would take 1024 MB",
            "overflowing-chunk: does not unpack to its size",
            "unwritten: calls for 268435456 chunks, and it has 0",
            "unallocated: its data was never written",
            "claims-more: calls for 8000000000 bytes, and it has 80",
            "external-link: 'weight' as a soft or external link",
            "soft-link: 'weight' as a soft or external link",
            "external-data: keeps its data in another file",
            "self-containing: 'again' contains itself",
            "doubling: overlap or form a loop",
            "huge-input: the Input node 'x' would take",
            "huge-padding: the Conv2d node 'fc' would take",
            "unsupported: 'n' is a 'Izhikevich', 'up' is a 'Upsample'",
            "transposed: weight of shape [4, 5], which as [out, in] does not fit",
            "nan: 'fc' has NaN in 'weight'",
            "zero-tau: 'n' has 0 in 'tau'",
            "tiny-tau: 'n' is out of the engine's range",
            "short-parameter: 'r' of shape [3], which does not fit the shape [5]",
            "long-delay: has a delay of 1000000 s",
            "recording: holds recorded activity");

    @Test
    void damage_isRefusedByItsCauseInASmallHeap(@TempDir Path folder) {
        NirReference.run(folder, "hostile");

        Run run = Shell.in(folder)
                .run(
                        Shell.JAVA,
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dspiketwin.damage.tries=" + TRIES,
                        "-cp",
                        Shell.CLASS_PATH,
                        NirDamageTest.class.getName());

        assertThat(run.succeeded().out() + run.err()).isEmpty();
    }

    public static void main(String[] args) throws IOException {
        for (String refusal : REFUSALS) {
            String[] parts = refusal.split(": ", 2);
            Run run = Run.of("nir", "run", parts[0] + ".nir", "--duration", "1ms", "-o", "out.csv");
            run.refused(parts[0] + ".nir", parts[1]);
            assertThat(run.err()).hasLineCount(1);
            assertThat(Path.of("out.csv")).doesNotExist();
        }
        for (String layout : List.of("contiguous", "gzip", "latest")) {
            byte[] sound = Files.readAllBytes(Path.of("sound-" + layout + ".nir"));
            assertThat(isRefused(sound)).isFalse();
            Random random = new Random(layout.hashCode());
            // Most of such a file is padding, so the damage goes to bytes that are in use and to their neighbours.
            int[] used = IntStream.range(0, sound.length - 8)
                    .filter(i -> sound[i] != 0)
                    .toArray();
            int refusals = 0;
            for (int attempt = 0; attempt < TRIES; attempt++) {
                byte[] damaged = sound.clone();
                for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
                    damaged[used[random.nextInt(used.length)] + (random.nextBoolean() ? 0 : random.nextInt(8))] =
                            random.nextBoolean()
                                    ? ODD_BYTES[random.nextInt(ODD_BYTES.length)]
                                    : (byte) random.nextInt(256);
                }
                refusals += isRefused(damaged) ? 1 : 0;
                assertThat(isRefused(Arrays.copyOf(sound, random.nextInt(sound.length))))
                        .isTrue();
            }
            assertThat(refusals).isGreaterThan(TRIES / 4);
        }
    }

    /** A changed number cannot be told from a sound one, so a file may also be read, and must then run. */
    private static boolean isRefused(byte[] content) throws IOException {
        Path file = Files.write(Path.of("damaged.nir"), content);
        try {
            NirFile graph = NirFile.read(file);
            new Simulation(graph.network(), 1, graph.stepMicros()).advanceTo(3L * graph.stepMicros());
            return false;
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith("damaged.nir");
            return true;
        }
    }
}
