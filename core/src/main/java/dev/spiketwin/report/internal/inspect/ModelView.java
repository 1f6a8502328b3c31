package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Provenance;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A trained detector: what it finds, what it runs on, and what it learnt from. */
final class ModelView implements View {
    private final Model model;

    record Input(
            String name,
            String channel,
            double rateHz,
            double fromS,
            double toS,
            long events,
            long targets,
            String sha256) {}

    ModelView(Path file) {
        model = ModelFile.read(file);
    }

    @Override
    public void describe(Facts facts) {
        Provenance provenance = model.provenance();
        String reservoir = model.reservoirKind().name().toLowerCase(Locale.ROOT);
        facts.field("version", provenance.version())
                .field("targets", model.labels().targets());
        facts.field("reservoir", reservoir)
                .field("portable", model.isPortable())
                .field("delay_s", model.delaySeconds());
        facts.line("Detector of " + String.join(", ", model.labels().targets()) + " with reservoir '" + reservoir
                + "', trained by Spiketwin " + provenance.version());
        facts.line("It decides " + Numbers.format(1e3 * model.delaySeconds()) + " ms after an event");
        model.chipConfig().ifPresent(config -> describe(config, facts));
        facts.field("settings", provenance.settings());
        facts.line("Settings: "
                + provenance.settings().entrySet().stream()
                        .map(setting -> setting.getKey() + " " + setting.getValue())
                        .collect(Collectors.joining(", ")));
        facts.row("Trained on", "Channel", "Rate (Hz)", "Span", "Events", "Targets");
        provenance
                .inputs()
                .forEach(in -> facts.row(in.name(), in.channel(), in.rateHz(), in.span(), in.events(), in.targets()));
        facts.field("inputs", provenance.inputs().stream().map(ModelView::input).toList());
    }

    private static Input input(Provenance.Input in) {
        return new Input(
                in.name(),
                in.channel(),
                in.rateHz(),
                in.span().fromSeconds(),
                in.span().toSeconds(),
                in.events(),
                in.targets(),
                in.sha256());
    }

    private void describe(DynapseConfig config, Facts facts) {
        int cams = config.connections().stream().mapToInt(Connection::cams).sum();
        long chipSeed = model.chipSeed().orElseThrow();
        String calibration = model.calibration().orElseThrow().name();
        facts.field("neurons", model.neurons().size())
                .field("connections", config.connections().size());
        facts.field("cams", cams).field("chip_seed", chipSeed).field("calibration", calibration);
        facts.line("On the DYNAP-SE: " + Facts.count(model.neurons().size(), "neuron") + " and "
                + Facts.count(config.connections().size(), "connection") + " in " + Facts.count(cams, "CAM")
                + "; chip seed " + chipSeed + ", calibration '" + calibration + "'");
    }

    @Override
    public void plot(Report report) {
        List<CoreAddress> cores = model.neurons().stream()
                .sorted()
                .map(NeuronAddress::coreAddress)
                .distinct()
                .toList();
        model.chipConfig().ifPresent(config -> {
            NetworkView.plot(config.connections(), report);
            BiasView.plot(config.biases(), cores, report);
        });
    }
}
