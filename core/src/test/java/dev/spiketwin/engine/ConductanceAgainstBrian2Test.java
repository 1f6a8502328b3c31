package dev.spiketwin.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyNoise;
import dev.spiketwin.device.spikey.SpikeyStdp;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A recurrent conductance network with depression, facilitation and STDP, here and in Brian2. */
class ConductanceAgainstBrian2Test {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String SCRIPT = "conductance_network.py";
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final double SECONDS = 0.7;
    private static final double[] LEAKS = {8, 10, 12, 15, 18, 22};
    private static final double MEMBRANE_TOLERANCE_MV = 0.002;
    private static final double STEP_NS = 0.5;
    private static final double STDP_TAU_SECONDS = 8e-3;
    private static final double STDP_THRESHOLD = 0.6;

    private final Network.Builder builder = Network.builder(3);
    private final Population teachers = builder.input("teachers", 6);
    private final Population brakes = builder.input("brakes", 3);
    private final Population cells = builder.population(
            "cells",
            LEAKS.length,
            Lif.conductanceBased()
                    .with(Lif.LEAK_NS, LEAKS)
                    .with(Lif.EXCITATORY_TAU_S, 3e-3)
                    .with(Lif.INHIBITORY_TAU_S, 8e-3));
    private final Projection plastic =
            builder.add(delayed(teachers, Receptor.EXCITATORY, ConnectionRule.allToAll(), 10 * STEP_NS)
                    .with(SpikeyStdp.ofStepNanosiemens(STEP_NS)
                            .withTauSeconds(STDP_TAU_SECONDS)
                            .withThreshold(STDP_THRESHOLD)));
    private final Network network = withShortTermPlasticity();

    private Network withShortTermPlasticity() {
        builder.add(delayed(cells, Receptor.EXCITATORY, ConnectionRule.fanInFromOthers(3), 6)
                .with(ShortTermPlasticity.depressing(5.0 / 13, 0.1)));
        builder.add(delayed(brakes, Receptor.INHIBITORY, ConnectionRule.fanIn(2), 4)
                .with(ShortTermPlasticity.facilitating(3.0 / 11, 0.1)));
        return builder.build();
    }

    private Projection delayed(Population source, Receptor receptor, ConnectionRule rule, double weight) {
        return builder.projection(source, cells, receptor, rule, weight).withDelaySeconds(1e-3);
    }

    @Test
    void idealSimulatorAndFlawlessSpikey_giveBrian2sSpikesMembranesAndWeights(@TempDir Path folder) throws Exception {
        JsonNode brian = runBrian(folder);
        Spikes.Builder spikes = Spikes.builder();
        for (int i = 0; i < brian.get("neurons").size(); i++) {
            spikes.accept(
                    Math.round(1e6 * brian.get("seconds").get(i).asDouble()),
                    brian.get("neurons").get(i).asInt());
        }
        double[] learnt = JSON.treeToValue(brian.get("weights").get(0), double[].class);
        assertThat(spikes.build().size()).isGreaterThan(100);
        assertThat(Arrays.stream(learnt).min().orElseThrow()).isLessThan(9 * STEP_NS);
        assertThat(Arrays.stream(learnt).max().orElseThrow()).isGreaterThan(11 * STEP_NS);

        for (int neuron = 0; neuron < LEAKS.length; neuron++) {
            double[] millivolts = JSON.treeToValue(brian.get("millivolts").get(neuron), double[].class);
            for (NetworkRunner runner : List.of(NetworkRunner.ideal(network), flawlessChip())) {
                List.of(teachers, brakes).forEach(input -> runner.inject(input, stimulus(input)));
                runner.recordMembrane(cells, neuron);
                Activity activity = runner.run(SECONDS);

                int agreedSteps = assertSameSpikes(activity.spikes(cells), spikes.build());
                assertSameMembrane(activity.membraneMillivolts(), millivolts, agreedSteps);
                assertThat(runner.weights(plastic)).containsExactly(learnt, within(1e-6));
            }
        }
    }

    /**
     * A membrane that ends a step within the integration error of its threshold may fire one step apart. Returns the steps
     * before that first happens.
     */
    private static int assertSameSpikes(Spikes ours, Spikes theirs) {
        List<Long> shiftedMicros = new ArrayList<>();
        for (int neuron = 0; neuron < LEAKS.length; neuron++) {
            long[] actual = ours.timesMicrosOf(neuron);
            long[] expected = theirs.timesMicrosOf(neuron);
            assertThat(actual).hasSameSizeAs(expected);
            for (int i = 0; i < actual.length; i++) {
                assertThat(actual[i]).isCloseTo(expected[i], within(100L));
                if (actual[i] != expected[i]) {
                    shiftedMicros.add(Math.min(actual[i], expected[i]));
                }
            }
        }
        assertThat(shiftedMicros).hasSizeLessThanOrEqualTo(theirs.size() / 100);
        return (int) (shiftedMicros.stream().min(Long::compare).orElse(Math.round(1e6 * SECONDS)) / 100);
    }

    private static void assertSameMembrane(double[] ours, double[] theirs, int agreedSteps) {
        assertThat(ours).hasSameSizeAs(theirs);
        double[] errors = IntStream.range(0, ours.length)
                .mapToDouble(i -> Math.abs(ours[i] - theirs[i]))
                .toArray();
        assertThat(agreedSteps).isGreaterThan(1000);
        assertThat(StatUtils.max(errors, 0, agreedSteps)).isLessThan(MEMBRANE_TOLERANCE_MV);
        assertThat(StatUtils.percentile(errors, 90)).isLessThan(MEMBRANE_TOLERANCE_MV);
    }

    // The controller goes by driver, so the channels get drivers in their own order.
    private NetworkRunner flawlessChip() {
        SpikeyMapper mapper = SpikeyMapper.oneBlock()
                .withPlaces(teachers, IntStream.range(200, 206).toArray());
        return SpikeyTwin.builder().noise(SpikeyNoise.none()).build(mapper.map(network));
    }

    // Brian2 refuses two spikes of a channel in one step.
    private static Spikes stimulus(Population input) {
        Spikes.Builder onGrid = Spikes.builder();
        Set<List<Long>> seen = new HashSet<>();
        SpikeSources.poisson(input.size(), 70, SECONDS, input.size()).forEach((timeMicros, channel) -> {
            if (seen.add(List.of(timeMicros / 100, (long) channel))) {
                onGrid.accept(timeMicros / 100 * 100, channel);
            }
        });
        return onGrid.build();
    }

    private JsonNode runBrian(Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log.txt");
        boolean present = Files.isExecutable(Path.of(PYTHON))
                && python(log, "-c", "import importlib.util, sys; sys.exit(not importlib.util.find_spec('brian2'))")
                        == 0;
        Prerequisites.require(present, "install Brian2 for " + PYTHON + " (Debian: python3-brian) to compare with it");
        try (InputStream script = ConductanceAgainstBrian2Test.class.getResourceAsStream(SCRIPT)) {
            Files.copy(script, folder.resolve(SCRIPT));
        }
        JSON.writeValue(folder.resolve("in.json").toFile(), description());
        assertThat(python(log, SCRIPT, "in.json", "out.json"))
                .as(Files.readString(log))
                .isZero();
        return JSON.readTree(folder.resolve("out.json").toFile());
    }

    private static int python(Path log, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder process = new ProcessBuilder(PYTHON);
        process.command().addAll(List.of(arguments));
        return process.directory(log.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
    }

    private ObjectNode description() {
        ObjectNode root = JSON.createObjectNode().put("seconds", SECONDS).putPOJO("leaks", LEAKS);
        for (Population input : List.of(teachers, brakes)) {
            ObjectNode node =
                    root.withObjectProperty("inputs").putObject(input.name()).put("size", input.size());
            stimulus(input).forEach((timeMicros, channel) -> {
                node.withArrayProperty("channels").add(channel);
                node.withArrayProperty("steps").add(timeMicros / 100);
            });
        }
        network.projections()
                .forEach(projection -> describe(
                        projection, root.withArrayProperty("projections").addObject()));
        return root;
    }

    private static void describe(Projection projection, ObjectNode node) {
        node.put("source", projection.source().name())
                .put("excitatory", projection.receptor().isExcitatory());
        projection.synapses().forEach((source, target, weight) -> {
            node.withArrayProperty("sources").add(source);
            node.withArrayProperty("targets").add(target);
            node.withArrayProperty("weights").add(weight);
        });
        projection
                .shortTermPlasticity()
                .ifPresent(plasticity -> node.put("depressing", plasticity.isDepressing())
                        .put("utilisation", plasticity.utilisation())
                        .put("tau_stp", plasticity.tauSeconds()));
        if (projection.learningRule().isPresent()) {
            node.put("step", STEP_NS).put("tau_stdp", STDP_TAU_SECONDS).put("threshold", STDP_THRESHOLD);
        }
    }
}
