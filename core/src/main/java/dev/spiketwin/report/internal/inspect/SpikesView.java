package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.format.aedat.AedatSummary;
import dev.spiketwin.format.csv.SpikeCsv;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.board.FileType;
import dev.spiketwin.format.internal.board.InputFile;
import dev.spiketwin.format.internal.board.SpikeCensus;
import dev.spiketwin.report.Report;
import dev.spiketwin.spike.SpikeSink;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A board's spikes, from AEDAT or a table. The file is read once to count and once more to plot. */
final class SpikesView implements View {
    private static final int MOST_HEADER_LINES = 12;

    private final InputFile file;
    private final SpikeCensus census = new SpikeCensus();
    private final TrialCensus trials = new TrialCensus();
    private final Optional<AedatSummary> summary;

    /** The rate is the mean over the neurons that fired. */
    record Core(int chip, int core, long spikes, long activeNeurons, double meanRateHz, double maxRateHz) {}

    SpikesView(InputFile file) {
        this.file = file;
        summary = read(
                (timeMicros, address) -> {
                    census.accept(timeMicros, address);
                    trials.accept(timeMicros, address);
                },
                file.warnings());
    }

    private Optional<AedatSummary> read(SpikeSink sink, Consumer<String> warnings) {
        if (file.type() == FileType.RECORDING) {
            return Optional.of(file.recording().stream(file.withinSpan(sink), warnings));
        }
        SpikeCsv.read(file.path(), file.withinSpan(sink));
        return Optional.empty();
    }

    private List<CoreAddress> activeCores() {
        return CoreAddress.all().stream()
                .filter(core -> Arrays.stream(census.counts(core)).anyMatch(count -> count > 0))
                .toList();
    }

    private Core describe(CoreAddress core) {
        long[] counts =
                Arrays.stream(census.counts(core)).filter(count -> count > 0).toArray();
        long spikes = Arrays.stream(counts).sum();
        double seconds = census.durationSeconds();
        return new Core(
                core.chip(),
                core.core(),
                spikes,
                counts.length,
                spikes / seconds / counts.length,
                Arrays.stream(counts).max().orElse(0) / seconds);
    }

    @Override
    public void describe(Facts facts) {
        List<Core> cores = activeCores().stream().map(this::describe).toList();
        long neurons = cores.stream().mapToLong(Core::activeNeurons).sum();
        facts.field("spikes", census.spikes()).field("active_neurons", neurons);
        facts.field("duration_s", census.durationSeconds());
        facts.line((summary.isPresent() ? "AEDAT 3.1 recording: " : "Spike table: ")
                + Facts.count(census.spikes(), "spike") + " of " + Facts.count(neurons, "neuron") + " in "
                + Texts.number(census.durationSeconds()) + " s");
        if (neurons > 0) {
            facts.field("first_time_us", census.firstMicros()).field("last_time_us", census.lastMicros());
            facts.line("First spike at " + census.firstMicros() + " us, last at " + census.lastMicros() + " us");
        }
        summary.ifPresent(found -> describe(found, facts));
        trials.describe(facts);
        facts.field("cores", cores).row("Core", "Spikes", "Active neurons", "Their mean rate (Hz)", "Highest (Hz)");
        for (Core core : cores) {
            CoreAddress address = new CoreAddress(core.chip(), core.core());
            facts.row(address, core.spikes(), core.activeNeurons(), core.meanRateHz(), core.maxRateHz());
        }
    }

    private static void describe(AedatSummary found, Facts facts) {
        facts.field("packets", found.packets()).field("foreign_packets", found.foreignPackets());
        facts.field("invalid_events", found.invalidEvents()).field("clock_resets", found.clockResets());
        facts.field("cut_off", found.isCutOff()).field("header", found.header().lines());
        facts.line(Facts.count(found.packets(), "packet")
                + (found.foreignPackets() > 0 ? ", " + found.foreignPackets() + " of them from other sensors" : "")
                + (found.invalidEvents() > 0 ? ", " + Facts.count(found.invalidEvents(), "invalid event") : "")
                + (found.clockResets() > 0 ? ", " + Facts.count(found.clockResets(), "clock reset") : "")
                + (found.isCutOff() ? ", the last cut off" : ""));
        List<String> header = found.header().lines().stream()
                .limit(MOST_HEADER_LINES)
                .map(line -> line.replaceFirst("^#\\s*", ""))
                .toList();
        facts.line("Header: " + String.join("; ", header));
    }

    @Override
    public void plot(Report report) {
        if (census.spikes() > 0) {
            SpikePlots plots = new SpikePlots(census, file.span().fromSeconds());
            read(plots, alreadyGiven -> {});
            plots.addTo(report, activeCores());
        }
    }
}
