package dev.spiketwin.studies.nilsson;

import static dev.spiketwin.studies.nilsson.CricketBench.TARGET;

import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.CricketSearch;
import dev.spiketwin.circuit.Song;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One specimen's circuit, and what it did in fresh trials. */
final class CricketSpecimen {
    static final int TRIALS = 50;
    static final double[] JITTERS = {0, 0.1, 0.2, 0.5};
    static final int STRONG_JITTER = JITTERS.length - 1;

    /** The thesis gives no temperatures. There are two, because a thin region can fall between two fine weights at one. */
    static final List<Integer> WARM_CELSIUS = List.of(28, 31);

    static final int SEARCH_TRIALS = 8;

    final DynapseTwin.Builder chip;
    final CricketSearch.Result found;
    final CricketBench bench;
    final double[][] spikesByJitter;
    final double[] ln3Spikes;
    final long hits;
    final long falseAlarms;
    final WeightRegion region;
    final WeightRegion jittered;
    final List<WeightRegion> warm;

    CricketSpecimen(Replicate replicate, int rounds, int regionTrials) {
        chip = replicate.dynapse(Calibration.nilsson());
        found = CricketBench.search(chip, CricketCircuit.published())
                .trials(SEARCH_TRIALS)
                .rounds(rounds)
                .seed(replicate.seed())
                .run();
        CricketCircuit circuit = found.circuit();
        bench = new CricketBench(chip, circuit, replicate.seed());
        spikesByJitter = Arrays.stream(JITTERS)
                .mapToObj(jitter -> bench.meanSpikesByGap(Cell.LN4, jitter, TRIALS))
                .toArray(double[][]::new);
        ln3Spikes = bench.meanSpikesByGap(Cell.LN3, 0, regionTrials);
        hits = bench.answers(TARGET, TRIALS);
        falseAlarms = bench.falseAlarms(TRIALS);
        region = WeightRegion.map(bench, circuit, 0, regionTrials);
        jittered = WeightRegion.map(bench, circuit, JITTERS[1], regionTrials);
        warm = WARM_CELSIUS.stream()
                .map(celsius -> new CricketBench(
                        replicate.dynapse(Calibration.nilsson()).temperatureCelsius(celsius),
                        circuit,
                        replicate.seed()))
                .map(warmBench -> WeightRegion.map(warmBench, circuit, 0, regionTrials))
                .toList();
    }

    double lonePulse(Cell cell) {
        return Statistics.mean(bench.counts(cell, Song.LONE_PULSE, TRIALS));
    }

    /** By how much the mean response to one gap exceeds that to every other but the target, at strong jitter. */
    double leadAtStrongJitter(int gap) {
        double[] spikes = spikesByJitter[STRONG_JITTER];
        return spikes[gap]
                - Statistics.max(IntStream.range(0, spikes.length)
                        .filter(other -> other != gap && other != TARGET)
                        .mapToDouble(other -> spikes[other])
                        .toArray());
    }
}
