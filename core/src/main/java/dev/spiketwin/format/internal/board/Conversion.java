package dev.spiketwin.format.internal.board;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Span;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.Records;
import dev.spiketwin.format.aedat.AedatHeader;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.format.aedat.AedatSummary;
import dev.spiketwin.format.aedat.AedatWriter;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.Dialect;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.format.csv.SpikeCsv;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.format.internal.wfdb.AnnotationWriter;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a file in the format that the output's extension names. */
public final class Conversion {
    /**
     * What only some conversions need.
     *
     * @param annotations whether a record's annotations are wanted instead of its signals
     * @param keepsOrder whether a step back in a spike table is a clock reset instead of disorder
     * @param rateHz at which a WFDB annotation file counts samples
     */
    public record Options(
            boolean annotations,
            boolean oldXml,
            boolean keepsOrder,
            @Nullable Double rateHz) {}

    /** How many of what were written. */
    public record Written(long count, String things) {}

    private final InputFile in;
    private final Path out;
    private final String extension;
    private final Options options;
    private long spikes;

    private Conversion(InputFile in, Path out, Options options) {
        this.in = in;
        this.out = out;
        this.options = options;
        extension = Texts.extension(out);
    }

    public static Written convert(InputFile in, Path out, Options options) {
        OutputFile.requireNotAnInput(out, List.of(in.path()));
        Conversion conversion = new Conversion(in, out, options);
        return switch (in.type()) {
            case RECORDING -> conversion.recording();
            case SPIKES -> conversion.spikeTable();
            case NETWORK -> conversion.network();
            case BIASES -> conversion.biases();
            case STIMULUS -> conversion.stimulus();
            case SIGNALS -> conversion.record();
            case ANNOTATIONS -> conversion.annotations(AnnotationFiles.read(in.path(), in.settings()), null);
            case NIR ->
                throw InputException.in(in.path(), "a NIR graph has no other format; 'nir map' writes it for a chip");
            case MODEL, CALIBRATION, CLASSIFIER, KEYWORD_MODEL, TUNING ->
                throw InputException.in(
                        in.path(), "a " + in.type() + " has no other format; 'export' writes a model for the board");
        };
    }

    private void requireExtension(String things, String... allowed) {
        if (!List.of(allowed).contains(extension)) {
            throw new InputException("cannot write " + things + " as " + out + "; expected a name that ends in ."
                    + String.join(" or .", allowed));
        }
    }

    private void requireWhole() {
        if (!in.span().equals(Span.ALL)) {
            throw new InputException("--from and --to apply to spikes, signals and annotations only");
        }
    }

    private Written recording() {
        requireExtension("spikes", "csv", "tsv", "aedat");
        AedatReader reader = in.recording().withStoredTimes();
        return writeSpikes(reader.header(), sink -> {
            AedatSummary summary = reader.stream(sink, in.warnings());
            if (summary.foreignPackets() > 0) {
                in.warnings()
                        .accept(in.path() + ": " + summary.foreignPackets()
                                + " packets of other sensors hold no spikes, and are not written");
            }
        });
    }

    private Written spikeTable() {
        requireExtension("spikes", "csv", "tsv", "aedat");
        if (!extension.equals("aedat") || options.keepsOrder() || isInTimeOrder()) {
            return writeSpikes(AedatHeader.DEFAULT, sink -> SpikeCsv.read(in.path(), sink));
        }
        in.warnings()
                .accept(in.path() + ": the spikes are not in time order, and are sorted; if the board's clock"
                        + " was reset, give --keep-order");
        Spikes.Builder all = Spikes.builder();
        SpikeCsv.read(in.path(), all);
        return writeSpikes(AedatHeader.DEFAULT, all.build()::forEach);
    }

    private boolean isInTimeOrder() {
        SpikeCensus census = new SpikeCensus();
        SpikeCsv.read(in.path(), census);
        return census.isInTimeOrder();
    }

    private Written writeSpikes(AedatHeader header, Consumer<SpikeSink> source) {
        Consumer<SpikeSink> counted = sink -> source.accept(in.withinSpan((timeMicros, address) -> {
            spikes++;
            sink.accept(timeMicros, address);
        }));
        if (extension.equals("aedat")) {
            AedatWriter.write(out, header, counted);
        } else {
            SpikeCsv.write(out, counted);
        }
        return new Written(spikes, "spikes");
    }

    private Written network() {
        requireExtension("a network", "txt", "xml");
        requireWhole();
        NetworkFile network = NetworkFile.read(in.path());
        network.write(out);
        return new Written(network.connections().size(), "connections");
    }

    private Written biases() {
        requireExtension("biases", options.oldXml() ? new String[] {"xml"} : new String[] {"txt", "xml"});
        requireWhole();
        BiasFile biases = BiasFile.read(in.path());
        biases.write(out, options.oldXml() ? Dialect.OLD_XML : Dialect.forName(out), in.warnings());
        return new Written(
                CoreAddress.all().stream().mapToInt(biases::biasCount).sum() + biases.generatorBiasCount(), "biases");
    }

    private Written stimulus() {
        requireExtension("a stimulus", "txt", "csv", "tsv");
        requireWhole();
        StimulusFile stimulus = StimulusFile.read(in.path());
        Integer intervalTicks = in.intervalTicks();
        Integer isiBase = in.isiBase();
        if (extension.equals("txt")) {
            (intervalTicks == null ? stimulus : StimulusFile.of(stimulus.program(intervalTicks))).write(out);
        } else if (isiBase == null) {
            throw InputException.in(in.path(), "a stimulus does not say how long its ticks are; give --isi-base");
        } else {
            writeEvents(Playlist.program(in.path(), stimulus, intervalTicks).events(isiBase));
        }
        return new Written(stimulus.program(0).size(), "events");
    }

    private void writeEvents(Spikes events) {
        List<String> headings = List.of("time_us", "target_chip", "source_core", "source_neuron", "core_mask");
        RowWriter.write(
                out,
                headings,
                rows -> events.forEach((timeMicros, code) -> {
                    GeneratorAddress event = GeneratorAddress.ofCode(code);
                    rows.whole(timeMicros).whole(event.targetChip()).whole(event.sourceCore());
                    rows.whole(event.neuron()).whole(event.coreMask()).endRow();
                }));
    }

    private Written record() {
        RecordFile record = in.openRecord();
        OutputFile.requireNotAnInput(out, record.files());
        if (options.annotations() || AnnotationWriter.isNamedForIt(out)) {
            return annotations(record.annotations(), record.signal().rateHz());
        }
        requireExtension("signals", "csv", "tsv");
        List<Signal> channels = in.channelsOf(record);
        SignalCsv.write(out, channels, in.span().fromSeconds(), in.span().toSeconds(), in.warnings());
        return new Written(channels.size(), "channels");
    }

    private Written annotations(List<Annotation> all, @Nullable Double recordRateHz) {
        boolean isWfdb = AnnotationWriter.isNamedForIt(out);
        if (!isWfdb) {
            requireExtension("annotations", "csv", "tsv", "atr");
        }
        List<Annotation> kept = in.span().equals(Span.ALL)
                ? all
                : all.stream()
                        .filter(each -> in.span().contains(each.timeSeconds()))
                        .toList();
        if (isWfdb) {
            AnnotationFiles.writeWfdb(out, kept, recordRateHz == null ? annotationRateHz() : recordRateHz);
        } else {
            AnnotationFiles.writeCsv(out, kept);
        }
        return new Written(kept.size(), "annotations");
    }

    private double annotationRateHz() {
        Double given = options.rateHz();
        if (given != null) {
            return given;
        }
        return Stream.of(out, in.path())
                .map(file -> file.resolveSibling(Texts.stem(file) + ".hea"))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(header -> Records.open(header).signal().rateHz())
                .orElseThrow(() -> new InputException(
                        "cannot write " + out + ": it counts samples, so give their rate with --rate"));
    }
}
