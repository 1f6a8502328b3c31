package dev.spiketwin.format.caer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealFilesTest {
    private static final CoreAddress RESERVOIR = new CoreAddress(0, 1);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static Path data(String name) {
        return Prerequisites.data("dynapse/" + name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"baseline_reservoir.txt", "tuned_reservoir.txt"})
    void reservoir_hasItsPublishedSizeAndIsRewrittenLineForLine(String name) throws IOException {
        NetworkFile network = NetworkFile.read(data(name));
        assertThat(network.connections()).hasSize(3190);
        assertThat(network.connections().stream().mapToInt(Connection::cams).sum())
                .isEqualTo(3623);

        network.write(folder.resolve("copy.txt"));
        assertThat(Files.readAllLines(folder.resolve("copy.txt")))
                .isEqualTo(Files.readAllLines(data(name)).stream()
                        .filter(line -> !line.isBlank())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"caer_hello_net.txt,765", "caer_hello_net.xml,768", "caer_limits_net.txt,23"})
    void network_survivesBothDialects(String name, int count) {
        NetworkFile original = NetworkFile.read(data("others/" + name));
        original.write(folder.resolve("a.xml"));
        NetworkFile.read(folder.resolve("a.xml")).write(folder.resolve("b.txt"));

        assertThat(NetworkFile.read(folder.resolve("b.txt")).connections())
                .hasSize(count)
                .isEqualTo(original.connections());
    }

    @Test
    void networkXml_isWrittenAsCaersOwnExample() {
        NetworkFile.read(data("others/caer_hello_net.xml")).write(folder.resolve("copy.xml"));
        assertThat(folder.resolve("copy.xml")).hasSameTextualContentAs(data("others/caer_hello_net.xml"));
    }

    @Test
    void tunedBiases_differFromTheBaselineInFiveOfTheReservoir() {
        BoardBiases baseline = BiasFile.read(data("baseline_bias.txt")).biases();
        BoardBiases tuned = BiasFile.read(data("tuned_bias.txt")).biases();
        CoreBiases before = baseline.core(RESERVOIR);

        assertThat(before.get(Bias.IF_TAU1_N)).isEqualTo(BiasValue.low(7, 130));
        assertThat(tuned.with(RESERVOIR, before)).isEqualTo(baseline);
        assertThat(Arrays.stream(Bias.values())
                        .filter(bias -> !tuned.core(RESERVOIR).get(bias).equals(before.get(bias))))
                .hasSize(5);
    }

    @Test
    void partialFile_changesOnlyWhatItNames() {
        BoardBiases base = BiasFile.read(data("others/caer_default_bias.txt")).biases();
        BoardBiases loaded = BiasFile.read(data("others/caer_tau2_bias.txt")).over(base);
        CoreAddress first = new CoreAddress(0, 0);

        assertThat(loaded.tau2Neurons()).hasSize(16);
        assertThat(loaded.core(first))
                .isEqualTo(base.core(first).with(Bias.IF_DC_P, 0, 10).with(Bias.IF_TAU1_N, BiasValue.low(4, 10)));
        assertThat(loaded.core(RESERVOIR)).isEqualTo(base.core(RESERVOIR));
    }

    @Test
    void settingsXml_holds424Biases() {
        BiasFile file = BiasFile.read(data("others/caer_config.xml"));
        assertThat(CoreAddress.all()).allMatch(core -> file.biasCount(core) == 25);
        assertThat(file.generatorBiasCount()).isEqualTo(24);
        assertThat(file.biases().core(new CoreAddress(0, 0)).get(Bias.IF_TAU1_N))
                .isEqualTo(BiasValue.low(4, 225));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "baseline_bias.txt",
                "tuned_bias.txt",
                "others/caer_default_bias.txt",
                "others/caer_tau2_bias.txt",
                "others/caer_config.xml"
            })
    void biases_surviveEveryDialect(String name) {
        BiasFile original = BiasFile.read(data(name));
        BiasFile copy = original;
        for (Dialect dialect : List.of(Dialect.TEXT, Dialect.OLD_XML, Dialect.XML, Dialect.TEXT)) {
            copy.write(folder.resolve("copy"), dialect, warnings::add);
            copy = BiasFile.read(folder.resolve("copy"));
            assertThat(copy.dialect()).isEqualTo(dialect);
            assertThat(copy.settings()).containsExactlyInAnyOrderElementsOf(original.settings());
            assertThat(copy.biases()).isEqualTo(original.biases());
        }
    }

    @Test
    void stimulus_hasItsKnownLengthAndIsRewrittenLineForLine() {
        StimulusFile file = StimulusFile.read(data("others/cattaneo_stimulus.txt"));
        GeneratorProgram program = file.program();
        assertThat(program.size()).isEqualTo(180);
        assertThat(program.durationMicros(900)).isEqualTo(5_792_560);
        assertThat(program.address(0)).isEqualTo(new GeneratorAddress(0, 0, 1, 15));
        assertThat(program.events(900).timeMicros(0)).isEqualTo(200_000);

        file.write(folder.resolve("copy.txt"));
        assertThat(folder.resolve("copy.txt")).hasSameTextualContentAs(data("others/cattaneo_stimulus.txt"));
    }
}
