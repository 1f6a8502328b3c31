package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.board.InputFile;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** A spike-generator file. Without an ISI base its times are in ticks. */
final class StimulusView implements View {
    private static final int ONE_MICROSECOND_BASE = 90;
    private static final int MOST_NAMED_ROWS = 14;
    private static final int BINS = 300;

    private final InputFile file;
    private final boolean isTimed;
    private final GeneratorProgram program;
    private final Map<NeuronAddress, Integer> counts = new TreeMap<>();

    record Source(String source, int events) {}

    StimulusView(InputFile file) {
        this.file = file;
        StimulusFile stimulus = StimulusFile.read(file.path());
        Integer intervalTicks = file.intervalTicks();
        isTimed = stimulus.hasIntervals() || intervalTicks != null;
        program = intervalTicks != null
                ? stimulus.program(intervalTicks)
                : isTimed ? stimulus.program() : stimulus.program(1);
        IntStream.range(0, program.size())
                .mapToObj(program::address)
                .filter(address -> address.coreMask() != 0)
                .forEach(address -> counts.merge(address.source(), 1, Integer::sum));
    }

    @Override
    public void describe(Facts facts) {
        int dummies = program.size()
                - counts.values().stream().mapToInt(Integer::intValue).sum();
        long ticks = program.durationMicros(ONE_MICROSECOND_BASE);
        facts.field("events", program.size()).field("dummy_events", dummies);
        facts.line("Stimulus: " + Facts.count(program.size(), "event") + " of " + Facts.count(counts.size(), "source")
                + (dummies > 0 ? ", " + dummies + " of them dummies" : ""));
        Integer isiBase = file.isiBase();
        if (!isTimed) {
            facts.line("Addresses only, for the fixed-interval mode; give --interval and --isi-base for its times");
        } else if (isiBase == null) {
            facts.field("duration_ticks", ticks);
            facts.line("It lasts " + ticks + " ticks: " + Texts.number(ticks / 1e6) + " s at ISI base 90, "
                    + Texts.number(ticks / 1e5) + " s at 900; give --isi-base to choose");
        } else {
            double seconds = program.durationMicros(isiBase) / 1e6;
            facts.field("duration_ticks", ticks).field("isi_base", isiBase).field("duration_s", seconds);
            facts.line("It lasts " + Texts.number(seconds) + " s at ISI base " + isiBase);
        }
        List<Source> sources = new ArrayList<>();
        counts.forEach((source, events) -> sources.add(new Source(source.toString(), events)));
        facts.field("sources", sources).row("Source", "Events");
        sources.forEach(source -> facts.row(source.source(), source.events()));
    }

    @Override
    public void plot(Report report) {
        Integer isiBase = file.isiBase();
        boolean inSeconds = isTimed && isiBase != null;
        Spikes events = program.events(isTimed && isiBase != null ? isiBase : ONE_MICROSECOND_BASE)
                .filter(code -> GeneratorAddress.ofCode(code).coreMask() != 0);
        if (inSeconds) {
            events = events.between(
                    Math.round(1e6 * file.span().fromSeconds()),
                    Math.round(1e6 * file.span().toSeconds()));
        }
        if (events.isEmpty()) {
            return;
        }
        String axis = inSeconds ? "Time (s)" : isTimed ? "Time (ticks)" : "Event";
        TimeUnit unit = inSeconds ? TimeUnit.SECONDS : TimeUnit.MICROSECONDS;
        List<NeuronAddress> sources = List.copyOf(counts.keySet());
        Plot raster = Plot.titled("Events").wide().x(axis);
        if (sources.size() <= MOST_NAMED_ROWS) {
            raster.rows(sources.stream().map(NeuronAddress::toString).toList())
                    .raster("", events.mapAddresses(code -> sources.indexOf(source(code))), unit);
        } else {
            raster.y("Source tag")
                    .raster("", events.mapAddresses(code -> source(code).tag()), unit);
        }
        double[] times = IntStream.range(0, events.size())
                .mapToLong(events::timeMicros)
                .mapToDouble(micros -> (double) micros / (double) unit.toMicros(1))
                .toArray();
        report.section("Timing")
                .plot(raster)
                .plot(Plot.titled("Rate").wide().x(axis).y("Events in a bin").histogram("", times, BINS));
    }

    private static NeuronAddress source(int code) {
        return GeneratorAddress.ofCode(code).source();
    }
}
