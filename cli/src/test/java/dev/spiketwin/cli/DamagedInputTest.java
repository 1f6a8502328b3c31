package dev.spiketwin.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.testing.SyntheticWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives the commands cut and corrupted files of every format, in a JVM with a heap of 256 MB. Each is used, or refused
 * with a message and no output.
 */
final class DamagedInputTest {
    private static final int TRIES = Integer.getInteger("spiketwin.damage.tries", 24);
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*");
    private static final List<String> ODD_NUMBERS =
            List.of("0", "-1", "0.5", "65536", "99999999", "2147483647", "9999999999999999999", "1e308", "1e-308");

    /** The file to damage, and a command that reads it. Whatever it writes is in {@code out}. */
    private static final List<String> CASES = List.of(
            "ecg.hea: convert ecg.hea out/a.csv",
            "ecg.dat: convert ecg.hea out/a.csv",
            "ecg.atr: convert ecg.atr out/a.csv",
            "ecg.edf: convert ecg.edf out/a.csv",
            "ecg.wav: convert ecg.wav out/a.csv",
            "ecg.csv: inspect ecg.csv --report out/a.html",
            "labels.csv: convert labels.csv out/a.atr --rate 250",
            "spikes.csv: convert spikes.csv out/a.aedat",
            "spikes.aedat: inspect spikes.aedat --report out/a.html",
            "network.txt: check network.txt",
            "network.xml: convert network.xml out/a.txt",
            "biases.txt: convert biases.txt out/a.xml",
            "biases.xml: convert biases.xml out/a.txt",
            "stimulus.txt: convert stimulus.txt out/a.csv --isi-base 900",
            "fruit.csv: classifier predict model/classifier-1.json fruit.csv -o out/a.csv",
            "model/classifier-1.json: classifier predict model/classifier-1.json fruit.csv -o out/a.csv",
            "model/v1-chip.model: detect model/v1-chip.model ecg.hea -o out/a.csv",
            "model/v1-esn.model: detect model/v1-esn.model ecg.hea -o out/a.csv",
            "keyword/version-1.json: keywords classify keyword/version-1.json word.wav",
            "nir/version-1.nir: nir run nir/version-1.nir --duration 5ms -o out/a.csv",
            "goal.yaml: run goal.yaml --dry-run",
            "sweep.yaml: sweep sweep.yaml --dry-run",
            "circuit/version-1.json: inspect circuit/version-1.json",
            "calibration/version-1.json: emulate --calibration calibration/version-1.json --network network.txt"
                    + " --biases biases.txt --settle 0 --duration 10ms -o out/a.aedat");

    @Test
    void everyFormat_isUsedOrRefusedCleanlyInASmallHeap(@TempDir Path folder) throws IOException {
        Shell.copy(Shell.PROJECT.resolve("core/src/test/resources/dev/spiketwin/format"), folder);

        Run run = Shell.in(folder)
                .run(
                        Shell.JAVA,
                        "-Xmx256m",
                        Shell.SAME_LANGUAGE,
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dspiketwin.damage.tries=" + TRIES,
                        "-cp",
                        Shell.CLASS_PATH,
                        DamagedInputTest.class.getName());

        assertThat(run.succeeded().out()).isEmpty();
    }

    /** Prints each fault. */
    public static void main(String[] args) throws IOException {
        writeOneOfEach();
        for (String each : CASES) {
            Path file = Path.of(each.substring(0, each.indexOf(':')));
            Object[] command = each.substring(each.indexOf(' ') + 1).split(" ", -1);
            String whole = Files.readString(file, ISO_8859_1);
            Run.of(command).succeeded();
            clearOutput();
            Random random = new Random(file.toString().hashCode());
            int refusals = 0;
            for (int attempt = 0; attempt < TRIES; attempt++) {
                Files.writeString(file, damaged(whole, attempt % 4, random), ISO_8859_1);
                Run run = Run.of(command);
                boolean wrote = clearOutput();
                boolean isRefused = run.status() == Subcommand.BAD_INPUT;
                boolean isClear =
                        run.err().contains("spiketwin: ") && !run.err().contains("out of memory");
                if (run.status() > Subcommand.BAD_INPUT
                        || run.err().contains("Exception")
                        || (isRefused && (wrote || !isClear))) {
                    System.out.println(file + ", attempt " + attempt + ": " + run.err());
                }
                refusals += isRefused ? 1 : 0;
            }
            assertThat(refusals).as(each).isPositive();
            Files.writeString(file, whole, ISO_8859_1);
        }
    }

    private static String damaged(String whole, int kind, Random random) {
        // Headers and settings come first, so the start is hit most.
        double place = Math.pow(random.nextDouble(), 3);
        int at = (int) (place * whole.length());
        StringBuilder text = new StringBuilder(whole);
        List<MatchResult> numbers = NUMBER.matcher(whole).results().toList();
        if (kind == 0) {
            text.setLength(random.nextInt(whole.length()));
        } else if (kind == 1) {
            text.setCharAt(at, (char) random.nextInt(256));
        } else if (kind == 2 || numbers.isEmpty()) {
            text.replace(at, at + 4, "\377\377\377\177");
        } else {
            MatchResult number = numbers.get((int) (place * numbers.size()));
            text.replace(number.start(), number.end(), ODD_NUMBERS.get(random.nextInt(ODD_NUMBERS.size())));
        }
        return text.toString();
    }

    /** Says whether there was any. */
    private static boolean clearOutput() throws IOException {
        try (Stream<Path> files = Files.list(Files.createDirectories(Path.of("out")))) {
            List<Path> written = files.toList();
            for (Path file : written) {
                Files.delete(file);
            }
            return !written.isEmpty();
        }
    }

    private static void writeOneOfEach() throws IOException {
        EcgFiles.write(Path.of("").toAbsolutePath(), 3);
        SyntheticWords.write(Path.of("word.wav").toAbsolutePath(), 8000, 16, SyntheticWords.say("up", 1, 8000));
        BoardFiles.write(Path.of("labels.csv"), "time_s,label", "0.5,N", "1.25,V");
        BoardFiles.write(Path.of("spikes.csv"), "time_us,chip,core,neuron", "10,0,1,5", "20000,3,3,255");
        BoardFiles.write(Path.of("network.txt"), "U01C00N020->3-7-U00C01N005", "U00C01N005->1-16-U00C02N001");
        BoardFiles.write(Path.of("biases.txt"), "U0-C1-IF_TAU1_N-7-130-false", "U0-C1-IF_DC_P-3-100-true");
        BoardFiles.write(Path.of("stimulus.txt"), "1295,150", "1359,20", "1295,65535");
        BoardFiles.write(
                Path.of("sweep.yaml"),
                "task: emulation",
                "settings: {network: network.txt, biases: biases.txt, duration: 2s}",
                "grid:",
                "  chip_seed: {from: 1, to: 3}",
                "  IF_DC_P.scale: [0.5, 2]",
                "require: {spikes: {at_most: 9}}");
        BoardFiles.write(
                Path.of("goal.yaml"),
                "task: detect-events",
                "targets: [V]",
                "recordings:",
                "  - {synthetic: 1, from: 10, to: 120}",
                "require: {minPrecision: 0.9}",
                "validation: {share: 0.5}",
                "budget: {neurons: 200, microwatts: 20}");
        BoardFiles.write(Path.of("fruit.csv"), "mass,skin", "150,red", "61.5,green");
        Run.of("convert", "spikes.csv", "spikes.aedat").succeeded();
        Run.of("convert", "network.txt", "network.xml").succeeded();
        Run.of("convert", "biases.txt", "biases.xml").succeeded();
    }
}
