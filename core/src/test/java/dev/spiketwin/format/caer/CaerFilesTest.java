package dev.spiketwin.format.caer;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.spike.Spikes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaerFilesTest {
    private static final String LINE = "U01C00N020->3-8-U00C01N009";
    private static final String BIAS = "U0-C1-IF_TAU1_N-7-130-false";
    private static final CoreAddress CORE = new CoreAddress(0, 1);
    private static final String NETWORK_XML = """
            <CONNECTIONS>
            <CONNECTION cam_slots_number="8" connection_type="3">
            <PRE CHIP="1" CORE="0" NEURON="20"/> <POST CHIP="0" CORE="1" NEURON="9"/></CONNECTION>
            </CONNECTIONS>""";
    private static final String OLD_BIAS_XML = """
            <sshs version="1.0">
            <node name="C1_IF_DC_P" path="/1/1-DYNAPSEFX2/DYNAPSE_CONFIG_DYNAPSE_U0/bias/C1_IF_DC_P/">
            <attr key="BiasLowHi" type="string">LowBias</attr> <attr key="coarseValue" type="byte">3</attr>
            <attr key="currentLevel" type="string">Normal</attr> <attr key="enabled" type="bool">true</attr>
            <attr key="fineValue" type="short">200</attr> <attr key="sex" type="string">PBias</attr>
            </node></sshs>""";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.txt"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "U01-C00-N020->3-8-U00-C01-N009",
                "U1C0N20->3-08-U0C1N9",
                "  u01c00n020 -> 3 - 8 - u00c01n009\t# why\r\n\r\n",
                "\u00a0U01C00N020\u21923\u20138\u2013U00C01N009",
                "\n<?xml version='1.0' encoding='UTF-8'?>" + NETWORK_XML
            })
    void network_isReadHoweverSpeltOrEncoded(String text) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16LE)) {
            Path file = Files.writeString(folder.resolve("in"), "\uFEFF" + text, charset);
            assertThat(NetworkFile.read(file).connections()).singleElement().hasToString(LINE);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "U00C00N256->3-1-U00C00N001, the neuron is 256",
        "U05C00N001->3-1-U00C00N001, the chip is 5",
        "U00C00N001->4-1-U00C00N001, the synapse type is 4",
        "U00C00N001->3-65-U00C00N001, the CAM count is 65",
        "U00C00N001->3-1-U04C00N001, the target U04C00N001 is on the virtual chip",
        "U00C00N001->3-99999999999-U00C00N001, the CAM count is '99999999999'",
        "U00C00N001->3-1-U00C00, is not a connection"
    })
    void badConnections_areAllNamedByLine(String line, String problem) {
        assertThatThrownBy(() -> NetworkFile.read(file("# note\n" + line + "\n\n" + LINE + "\n" + line)))
                .hasMessageContainingAll("in.txt, line 2: ", "in.txt, line 5: ", problem);
    }

    @Test
    void networkXml_refusesTheVirtualChipAndDamage() {
        assertThatThrownBy(() -> NetworkFile.read(file(NETWORK_XML.replace("CHIP=\"1\"", "CHIP=\"4\""))))
                .hasMessageContainingAll("line 2", "virtual chip");
        assertThatThrownBy(() -> NetworkFile.read(file(NETWORK_XML.replace("/> <POST", "<POST"))))
                .hasMessageContaining("line 3: malformed XML");
        assertThatThrownBy(() -> NetworkFile.read(file(OLD_BIAS_XML))).hasMessageContaining("expected <CONNECTIONS>");
        assertThatThrownBy(
                        () -> NetworkFile.read(file(LINE.replace("U01", "U04"))).write(folder.resolve("a.xml")))
                .hasMessageContaining("virtual chip");
        assertThat(folder.resolve("a.xml")).doesNotExist();
    }

    @Test
    void xml_refusesEntitiesAndDeepNesting() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "200");
        String doctype = "<!DOCTYPE sshs [<!ENTITY fine SYSTEM '" + other.toUri() + "'>]>";

        assertThatThrownBy(() -> BiasFile.read(file(doctype + OLD_BIAS_XML.replace("200", "&fine;"))))
                .hasMessageContaining("line 1: a DOCTYPE is not allowed");
        assertThatThrownBy(() -> BiasFile.read(file("<sshs>" + "<node>".repeat(100_000))))
                .hasMessageContaining("nested");
    }

    @Test
    void comments_surviveXml() throws IOException {
        NetworkFile.read(file("#! a <b> --> c\n" + LINE + "\n# end")).write(folder.resolve("a.xml"));
        NetworkFile.read(folder.resolve("a.xml")).write(folder.resolve("b.txt"));
        assertThat(folder.resolve("b.txt")).hasContent("#! a <b> - -> c\n" + LINE + "\n# end");
    }

    @Test
    void laterBiasLines_win() throws IOException {
        BiasFile biases = BiasFile.read(file(BIAS + "\nU00-C01-IF_TAU1_N-6-024-TRUE"));
        assertThat(biases.biases()).isEqualTo(BoardBiases.SILENT.with(CORE, Bias.IF_TAU1_N, BiasValue.of(6, 24)));
        assertThat(biases.biasCount(CORE)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "U0-C1-IF_TAU3_N-7-130-false, the bias is 'IF_TAU3_N'",
        "U4-C1-IF_TAU1_N-7-130-false, the chip is 4",
        "U0-C1-IF_TAU1_N-8-130-false, the coarse value is 8",
        "U0-C1-IF_TAU1_N-7-256-false, the fine value is 256",
        "U0-C1-IF_TAU1_N-7-130-fal, the level is 'fal'",
        "U0-C1-N256-TAU2, the neuron is 256"
    })
    void badBias_isNamedByLine(String line, String problem) {
        assertThatThrownBy(() -> BiasFile.read(file(BIAS + "\n" + line))).hasMessageContaining("line 2: " + problem);
    }

    @Test
    void olderXml_isRead() throws IOException {
        BiasFile biases = BiasFile.read(file(OLD_BIAS_XML));
        assertThat(biases.dialect()).isEqualTo(Dialect.OLD_XML);
        assertThat(biases.biases().core(CORE).get(Bias.IF_DC_P)).isEqualTo(BiasValue.low(3, 200));
    }

    @Test
    void disabledBias_givesNoCurrentAndSurvivesText() throws IOException {
        BiasFile disabled = BiasFile.read(file(OLD_BIAS_XML.replace("true", "false")));
        Path text = folder.resolve("a.txt");
        disabled.write(text, warnings::add);

        assertThat(text).content().startsWith("U0-C1-IF_DC_P-7-0-true\n");
        assertThat(BiasFile.read(text).settings()).containsExactlyElementsOf(disabled.settings());
        assertThat(warnings).singleElement().asString().contains("#@");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "79,3\n1295, 6",
                "# address,wait\n7.9e+01,3.0\n1.295000000000000000e+03,6",
                "Run 3 of 12.345,\n,\nAddress,Interval\n(code),(ticks)\n79,3\n1295,6",
                "79;3\n1\u00a0295;6",
                "sep=;\r\n79;3;\r\n;;\r\n1295;6;\r\n",
                "\"79\"\t\"3\"\n1295\t6\n\n"
            })
    void stimulus_isReadAsSpreadsheetsSaveIt(String text) throws IOException {
        assertThat(StimulusFile.read(file(text)).program().events(180))
                .isEqualTo(Spikes.merge(List.of(Spikes.of(79, 6), Spikes.of(1295, 18))));
    }

    @Test
    void networksAndBiases_areReadAsSpreadsheetsSaveThem() throws IOException {
        String connection = "U00C01N005->1-16-U00C02N001";
        String bias = "U0-C1-IF_TAU1_N-7-130-false";
        String saved = "sep=;\r\n\"# a \"\"note\"\"; more\";\r\n;;\r\nLINE;;\r\n\"LINE\"\r\n";

        assertThat(NetworkFile.read(file(saved.replace("LINE", connection))).connections())
                .map(String::valueOf)
                .containsExactly(connection, connection);
        assertThat(BiasFile.read(file(saved.replace("LINE", bias))).settings())
                .isNotEmpty()
                .containsExactlyElementsOf(
                        BiasFile.read(file(bias + "\n" + bias)).settings());
    }

    @Test
    void fixedIntervalStimulus_needsItsInterval() throws IOException {
        StimulusFile.ofAddresses(79, 79).write(folder.resolve("a.txt"));
        StimulusFile stimulus = StimulusFile.read(folder.resolve("a.txt"));

        assertThat(folder.resolve("a.txt")).hasContent("79\n79");
        assertThat(stimulus.program(100).events(900)).isEqualTo(Spikes.of(79, 1000, 2000));
        assertThatThrownBy(stimulus::program).hasMessageContaining("fixed interval");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            79,1 65536,1          | line 2: the address is 65536
            79,1 79,-1            | line 2: the interval is -1
            79,1 79,1.5           | line 2: the interval is '1.5'
            79,1 79,2.000         | line 2: '79,2.000' has a number with decimals or with thousands
            79,"20,000"           | with decimals or with thousands
            NaN,1 79,1            | line 1: the address is 'NaN'
            address,interval      | no events
            Interval,Address 1,79 | line 1: the address must be the first column
            79,1 #DIV/0!,1        | line 2: the address is '#DIV/0!'
            79,1 79               | line 2: '79' is not an event
            """)
    void badStimulus_isNamedByLine(String lines, String problem) {
        assertThatThrownBy(() -> StimulusFile.read(file(lines.replace(' ', '\n'))))
                .hasMessageContaining(problem);
    }

    @Test
    void stimulus_longerThanTheGeneratorsMemory_isRefused() {
        assertThatThrownBy(() -> StimulusFile.read(file("79,1\n".repeat(32_768))))
                .hasMessageContaining("line 32768: the generator holds at most 32767");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.txt", "a.xml"})
    void randomConfigurations_surviveWriting(String name) {
        Random random = new Random(1);
        Path file = folder.resolve(name);
        List<Connection> connections = Stream.generate(() -> new Connection(
                        NeuronAddress.ofIndex(random.nextInt(4096)),
                        SynapseType.ofCode(random.nextInt(4)),
                        1 + random.nextInt(64),
                        NeuronAddress.ofIndex(random.nextInt(4096))))
                .limit(300)
                .toList();
        NetworkFile.of(connections).write(file);
        assertThat(NetworkFile.read(file).connections()).isEqualTo(connections);

        BoardBiases biases = BoardBiases.SILENT;
        for (int i = 0; i < 300; i++) {
            NeuronAddress neuron = NeuronAddress.ofIndex(random.nextInt(4096));
            BiasValue value = new BiasValue(random.nextInt(8), random.nextInt(256), random.nextBoolean());
            biases = biases.withTau2(neuron)
                    .with(neuron.coreAddress(), List.of(Bias.values()).get(i % 25), value);
        }
        BiasFile.of(biases).write(file, warnings::add);
        assertThat(BiasFile.read(file).biases()).isEqualTo(biases);
    }

    @Test
    void randomDamage_isReadOrRefusedByLine() throws IOException {
        assertDamageIsNamed(LINE, NetworkFile::read);
        assertDamageIsNamed(NETWORK_XML, NetworkFile::read);
        assertDamageIsNamed(BIAS, file -> BiasFile.read(file).biases());
        assertDamageIsNamed(OLD_BIAS_XML, file -> BiasFile.read(file).biases());
        assertDamageIsNamed("1295,65535\n79,1", StimulusFile::read);
    }

    private void assertDamageIsNamed(String text, Consumer<Path> reader) throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            StringBuilder damaged = new StringBuilder(text);
            damaged.setCharAt(random.nextInt(text.length()), (char) (' ' + random.nextInt(95)));
            try {
                reader.accept(file(damaged.toString()));
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(", line ");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }
}
