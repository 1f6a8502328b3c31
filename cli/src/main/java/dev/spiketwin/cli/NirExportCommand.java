package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Model;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.board.Emulation;
import dev.spiketwin.format.internal.nir.BoardGraph;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.internal.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write a model's reservoir, or a board's network and biases, as a NIR graph.",
        footer = {
            "  spiketwin nir export beats.model -o reservoir.nir",
            "  spiketwin nir export --network network.txt --biases biases.txt -o board.nir"
        })
final class NirExportCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "MODEL", description = "A model whose reservoir runs on the chip.")
    @Nullable
    Path model;

    @Option(
            names = "--network",
            paramLabel = "F",
            order = 1,
            description = "A board's connections, in place of a model.")
    List<Path> networks = new ArrayList<>();

    @Option(names = "--biases", paramLabel = "F", order = 2, description = "The board's biases. A later file wins.")
    List<Path> biases = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F.nir",
            required = true,
            order = 3,
            description = "The graph.")
    Path output;

    @Option(
            names = "--target-dt",
            paramLabel = "T",
            order = 4,
            converter = Seconds.class,
            description = "Scale the gains for a simulator in which a spike is 1 for"
                    + " a step of this length (default: spikes are unit impulses).")
    double spikeAreaSeconds = 1;

    @Mixin
    CalibrationOption calibration;

    @Option(
            names = "--chip-seed",
            paramLabel = "N",
            order = 81,
            description = "Picks the specimen (default: the model's, or 1).")
    @Nullable
    Long chipSeed;

    record Outcome(String output, List<String> inputs, List<String> neurons, List<String> lost) {}

    @Override
    public Integer call() {
        if (model == null ? networks.isEmpty() || biases.isEmpty() : !networks.isEmpty() || !biases.isEmpty()) {
            throw new InputException("give either a model, or --network and --biases");
        }
        OutputFile.requireNotAnInput(
                output,
                Stream.of(
                                networks,
                                biases,
                                calibration.files(),
                                Stream.ofNullable(model).toList())
                        .flatMap(List::stream)
                        .toList());
        BoardGraph graph = model == null ? ofBoard() : ofModel(ModelFile.read(model));
        Outcome outcome = new Outcome(
                output.toString(),
                spelt(graph.inputs()),
                spelt(graph.neurons()),
                graph.write(output, spikeAreaSeconds));
        print(
                outcome,
                "Wrote " + output + ", with " + outcome.inputs.size() + " input channels and " + outcome.neurons.size()
                        + " neurons in the order of their addresses\n\nWhat its nodes do not hold:\n- "
                        + String.join("\n- ", outcome.lost)
                        + "\n\nIts metadata keeps the circuits themselves, which 'spiketwin nir run' uses.");
        return DONE;
    }

    private BoardGraph ofBoard() {
        return new BoardGraph(
                DynapseTwin.builder().calibration(calibration.calibration()).chipSeed(chipSeed == null ? 1 : chipSeed),
                Emulation.load(networks, biases, terminal()::warn));
    }

    private BoardGraph ofModel(Model trained) {
        Model calibrated = calibration.isGiven() ? trained.withCalibration(calibration.calibration()) : trained;
        return BoardGraph.of(chipSeed == null ? calibrated : calibrated.withChipSeed(chipSeed));
    }

    private static List<String> spelt(List<NeuronAddress> addresses) {
        return addresses.stream().map(NeuronAddress::toString).toList();
    }
}
