package dev.spiketwin.sweep.internal;

import static dev.spiketwin.sweep.internal.Workbench.EMULATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepFileTest {
    private static final String DETECTOR =
            "task: detector\ngrid: {chip_seed: [1, 2]}\nsettings:\n  record: synthetic-1\n";

    private Workbench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = Workbench.in(folder);
    }

    private List<String> valuesOf(String name, String yaml) throws IOException {
        return bench.plan(EMULATION + yaml).runs().stream()
                .map(run -> run.identity().get(name))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chip_seed     | {from: 3, to: 6}                          | 3 4 5 6
            chip_seed     | {from: -10, to: 15, step: 10}             | -10 0 10
            chip_seed     | [9007199254740993, 7]                     | 9007199254740993 7
            temperature   | {from: 20.1, to: 20.4, step: 0.1}         | 20.1 20.2 20.3 20.4
            temperature   | {from: 20, to: 30, count: 4}              | 20 23.3333 26.6667 30
            IF_THR_N.scale| {from: 0.5, to: 8, count: 5, log: true}   | 0.5 1 2 4 8
            pause         | {from: 500ms, to: 1.5s, step: 0.5}        | 0.5 1 1.5
            network       | [a.txt, [a.txt, b.txt]]                   | a.txt a.txt, b.txt
            """)
    void grid_spellsOutItsValues(String name, String values, String expected) throws IOException {
        Plan plan = bench.plan("task: emulation\ngrid:\n  " + name + ": " + values);
        assertThat(plan.runs().stream().map(run -> run.identity().get(name)).collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void grid_changesItsLastSettingFastest() throws IOException {
        String grid = "grid: {seed: [1, 2], chip_seed: [7, 8, 9]}";
        assertThat(valuesOf("seed", grid)).containsExactly("1", "1", "1", "2", "2", "2");
        assertThat(valuesOf("chip_seed", grid)).containsExactly("7", "8", "9", "7", "8", "9");
    }

    @Test
    void sample_keepsItsDrawsWhenItGrows_andNotWithAnotherSeed() throws IOException {
        String draw = "temperature: {from: 20, to: 40}";
        List<String> few = valuesOf("temperature", "sample: {count: 5, seed: 3, draw: {" + draw + "}}");
        assertThat(valuesOf("temperature", "sample: {count: 9, seed: 3, draw: {seed: [1, 2], " + draw + "}}"))
                .hasSize(9)
                .startsWith(few.toArray(String[]::new));
        assertThat(valuesOf("temperature", "sample: {count: 5, seed: 4, draw: {" + draw + "}}"))
                .doesNotContainAnyElementsOf(few);
    }

    @Test
    void sample_followsItsDistributions() throws IOException {
        String sample =
                "sample: {count: 3000, draw: {chip_seed: {from: 1, to: 3}, IF_THR_N.scale: {from: 0.01, to: 100, log: true}}}";
        List<String> chips = valuesOf("chip_seed", sample);
        // Four standard deviations of the binomial counts.
        for (String chip : List.of("1", "2", "3")) {
            assertThat(Collections.frequency(chips, chip)).isCloseTo(1000, within(104));
        }
        assertThat(valuesOf("IF_THR_N.scale", sample).stream()
                        .filter(scale -> Double.parseDouble(scale) < 0.1)
                        .count())
                .isCloseTo(750, within(95L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            grdi: {seed: 1}                                  | line 7: unknown key 'grdi'; did you mean 'grid'?
            grid: {chip_sed: 1}                              | line 7: the task emulation has no setting 'chip_sed'; did you mean 'chip_seed'?
            grid: {IF_TAU_N.fine: 1}                         | did you mean 'IF_TAU1_N.fine'?
            grid: {IF_DC_P.fine: [1, 256]}                   | line 7: grid.IF_DC_P.fine[1] is '256'; expected a whole number from 0 to 255
            grid: {IF_DC_P.scale: [1, 2]}                    | line 7: IF_DC_P is 0 on [U0-C1]
            grid: {U2-C0.IF_DC_P.fine: 1}                    | line 7: no connection touches U2-C0; the cores in use are [U0-C1]
            grid: {PS_WEIGHT_EXC_F_N.scale: [1, 100]}        | more than the bias generator gives
            grid: {chip_seed: 1..20}                         | a range as in {from: 1, to: 20}
            grid: {chip_seed: [1, 2, 1]}                     | has '1' twice
            grid: {chip_seed: []}                            | expected one or more
            grid: {chip_seed: {from: 5, to: 1}}              | no less than from
            grid: {chip_seed: {from: 1, to: 5, step: 0}}     | expected more than 0
            grid: {chip_seed: {from: 1, to: 1e18}}           | too many values
            grid: {seed: {from: 1, to: 400}, chip_seed: {from: 1, to: 400}} | 160000 runs
            grid: {temperature: {from: 20, to: 30}}          | needs a step or a count
            grid: {temperature: [25, 500]}                   | line 7: grid.temperature[1]: the temperature
            grid: {settle: [1, 2]}                           | line 7: 'settle' is also on line 5
            grid: {stimulus: stimulus.txt}                   | the setting 'isi_base' is missing
            grid: {isi_base: 90, stimulus: [stimulus.txt, b]} | line 7: grid.stimulus[1]: cannot read
            grid: {calibration: [nominal, nomial]}           | nomial
            grid: {watch: [U00C01N001, N7]}                  | 'N7' is not a neuron
            sample: {count: 3}                               | sample.draw is missing
            name: nothing                                    | nothing varies
            grid: {seed: 1}~require: {spiks: {at_least: 1}}  | line 8: no run measures 'spiks'; did you mean 'spikes'?
            grid: {seed: 1}~require: {spikes: 1}             | {at_least: 0.9}
            grid: {seed: 1}~require: {spikes: {at_least: 2, at_most: 1}} | limits that some value meets
            grid: {seed: 1}~require: {spikes: {at_most: 1}}~yield: {at_least: 0.9} | line 9: a yield needs
            """)
    void mistake_isNamedBeforeAnyRun(String lines, String message) {
        assertRefused(EMULATION + lines.replace('~', '\n'), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            train_to: 60                                | needs 'target'
            target: V                                   | line 4: all of synthetic-1 would be trained on
            target: V~train_to: 60~test_from: 30        | line 7: synthetic-1 would be trained from
            target: V~train_to: 60~test_from: 2h        | line 7: settings.test_from
            target: v~train_to: 60                      | line 5: no event has the label v; the labels are A, N, V
            target: V~train_to: 60~reservoir: ransom    | did you mean 'random'?
            target: V~train_to: 60~step: 0.3ms          | line 7: settings.step is '0.3ms'; expected a divisor of 5ms
            target: V~train_to: 60~band_low: 1          | 'band_high' is missing
            target: V~train_to: [60, 90]                | list them under grid
            target: V~train_to: 60~U0-C0.IF_DC_P.fine: 1 | line 7: no connection touches U0-C0
            target: V~train_to: 60~reservoir: esn~IF_DC_P.fine: 1 | line 8: this detector's reservoir is not on the chip
            target: V~train_records: lost               | line 6: settings.train_records: cannot read
            target: V~model: a.model                    | line 5: 'target' is for training
            model: network.txt                          | it is not a model
            """)
    void mistakeInADetector_isNamedBeforeAnyRun(String lines, String message) {
        assertRefused(DETECTOR + "  " + lines.replace("~", "\n  "), message);
    }

    private void assertRefused(String yaml, String message) {
        assertThatThrownBy(() -> bench.run(yaml, Runner.onThreads(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sweep.yaml, line ", message);
        assertThat(bench.output()).doesNotExist();
    }

    @Test
    void damagedFile_isReadOrRefused_neverACrash() throws IOException {
        String good = Files.readString(Path.of("../examples/sweep-emulation.yaml"))
                + "sample: {count: 2, draw: {pause: {from: 1, to: 2, log: true}}}";
        List<String> words = List.of(good.split("(?<=[\\s\\[{,])", -1));
        List<String> strays =
                List.of("", "[", "{}", "-1 ", "1e400 ", "null ", "0 ", "true ", "\n", "[[1]] ", "{a: 1} ");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            List<String> damaged = new ArrayList<>(words);
            damaged.set(random.nextInt(words.size()), strays.get(random.nextInt(strays.size())));
            try {
                assertThat(bench.plan(String.join("", damaged)).runs()).isNotEmpty();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("sweep.yaml");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 149);
    }
}
