package dev.spiketwin.format.internal.board;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.device.DeviceDescription;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.aedat.AedatHeader;
import dev.spiketwin.format.aedat.AedatWriter;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.csv.SpikeCsv;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.spike.SpikeSink;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run of the twin from the board's own files to a recording, in constant memory. */
public final class Emulation {
    private static final long STRIDE_MICROS = 100_000;

    private final DynapseTwin twin;
    private final Playlist playlist;
    private final long endMicros;
    private final @Nullable Oscilloscope scope;
    private final BitSet active = new BitSet(NeuronAddress.NEURONS);

    public Emulation(DynapseTwin twin, Playlist playlist, long endMicros, @Nullable Oscilloscope scope) {
        int stepMicros = twin.describe().stepMicros();
        if (scope != null && (scope.stepMicros() <= 0 || scope.stepMicros() % stepMicros != 0)) {
            throw new InputException("the scope's step is " + scope.stepMicros()
                    + " us; expected a multiple of the twin's step of " + stepMicros + " us");
        }
        this.twin = twin;
        this.playlist = playlist;
        this.endMicros = endMicros;
        this.scope = scope;
    }

    /** Loads files in order, as cAER does: a line that breaks a limit is skipped, and later biases win. */
    public static DynapseConfig load(List<Path> networks, List<Path> biasFiles, Consumer<String> warnings) {
        NetworkCheck network = NetworkCheck.of(networks);
        network.breaches()
                .forEach(breach -> warnings.accept(breach + (breach.skipped() ? "; the line is skipped" : "")));
        List<BiasFile> files = biasFiles.stream().map(BiasFile::read).toList();
        BoardBiases biases = BoardBiases.SILENT;
        for (BiasFile file : files) {
            biases = file.over(biases);
        }
        List<CoreAddress> unset = network.loaded().stream()
                .map(line -> line.target().coreAddress())
                .distinct()
                .filter(core ->
                        files.stream().mapToInt(file -> file.biasCount(core)).sum() < Bias.values().length)
                .toList();
        if (!unset.isEmpty()) {
            warnings.accept("not every bias of " + unset + " is set, and the rest are those of a silent core;"
                    + " give a complete file first, with another --biases");
        }
        return new DynapseConfig(network.loaded(), biases);
    }

    /** Warns of what is probably not meant about the stimulus. */
    public void review(DynapseConfig config, Consumer<String> warnings) {
        playlist.warnOfOddities(config.connections(), endMicros, warnings);
    }

    /** Writes a table if the name ends in .csv or .tsv, and otherwise AEDAT, whose header takes the notes. */
    public void record(Path output, List<String> notes, Progress progress) {
        Consumer<SpikeSink> run = sink -> run(
                (timeMicros, address) -> {
                    active.set(address);
                    sink.accept(timeMicros, address);
                },
                progress);
        if (List.of("csv", "tsv").contains(Texts.extension(output))) {
            SpikeCsv.write(output, run);
            return;
        }
        DeviceDescription chip = twin.describe();
        AedatHeader header = AedatHeader.DEFAULT.withComment("Emulated by Spiketwin " + Spiketwin.version()
                + ", chip seed " + chip.chipSeed() + ", step " + chip.stepMicros() + " us");
        for (String note : notes) {
            header = header.withComment(note);
        }
        AedatWriter.write(output, header, run);
    }

    public int activeNeurons() {
        return active.cardinality();
    }

    /** Passes the spikes to a sink instead of a file. */
    public void run(SpikeSink sink, Progress progress) {
        Oscilloscope probes = scope;
        if (probes == null) {
            advance(STRIDE_MICROS, sink, progress, () -> {});
        } else {
            RowWriter.write(
                    probes.file(),
                    probes.headings(),
                    rows -> advance(probes.stepMicros(), sink, progress, () -> probes.writeRow(twin, rows)));
        }
    }

    private void advance(long strideMicros, SpikeSink sink, Progress progress, Runnable beforeEachStride) {
        for (long nowMicros = 0; nowMicros < endMicros; nowMicros += strideMicros) {
            beforeEachStride.run();
            long nextMicros = Math.min(endMicros, nowMicros + strideMicros);
            playlist.playUntil(nextMicros, twin::inject);
            twin.advanceTo(nextMicros, sink);
            progress.report("Emulating", nextMicros / 1000, endMicros / 1000);
        }
    }
}
