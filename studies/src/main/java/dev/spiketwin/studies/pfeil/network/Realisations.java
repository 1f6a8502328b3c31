package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Differently wired inhibitory networks under one condition. Equal seeds give the same wirings in every condition. */
record Realisations(List<Correlations> all) {
    static Realisations of(LongFunction<InhibitoryNetwork> networks, int count, Probing probing, long seed) {
        return new Realisations(IntStream.range(0, count)
                .mapToLong(i -> Seeds.derive(seed, i))
                .mapToObj(wiring -> Correlations.of(networks.apply(wiring), probing, wiring))
                .toList());
    }

    /** Of the intact networks alone. */
    static double meanOutputCoherence(LongFunction<InhibitoryNetwork> networks, int count, long seed) {
        return Statistics.mean(IntStream.range(0, count)
                .mapToObj(i -> networks.apply(Seeds.derive(seed, i)))
                .map(network -> Correlations.spectrum(network.feedback(Correlations.SECONDS), network.size))
                .mapToDouble(Correlations::lowCoherence)
                .toArray());
    }

    /** The median over replicates of the mean over their networks. */
    static double median(List<Realisations> replicates, ToDoubleFunction<Correlations> figure) {
        return Medians.of(replicates, each -> each.mean(figure));
    }

    /** The same at each condition of a sweep. */
    static double[] medians(List<List<Realisations>> sweeps, ToDoubleFunction<Correlations> figure) {
        return Medians.pointwise(sweeps, sweep -> Values.of(sweep, each -> each.mean(figure)));
    }

    double mean(ToDoubleFunction<Correlations> figure) {
        return Statistics.mean(all, figure);
    }

    Correlations first() {
        return all.get(0);
    }
}
