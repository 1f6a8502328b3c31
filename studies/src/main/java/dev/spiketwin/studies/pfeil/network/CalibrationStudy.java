package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.device.spikey.SpikeyCalibration;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/** The twin's mismatch and noise against the published measurements, and what the four calibration routines leave of them. */
final class CalibrationStudy implements Study {
    private static final int FANO_TRIALS = 50;

    @Override
    public String name() {
        return "spikey-calibration";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publications I, IV and V";
    }

    @Override
    public String summary() {
        return "Spikey's circuits differ as published, and calibration evens them out.";
    }

    @Override
    public void run(StudyRun run) {
        int drivers = run.size(64, 256);
        List<Measured> chips = run.overFiveSeeds(replicate -> new Measured(replicate, drivers));
        checkMismatch(run, chips);
        checkTrialNoise(run, chips);
        plot(run, chips.get(0));
        checkClosedForms(run);
    }

    private static void checkMismatch(StudyRun run, List<Measured> chips) {
        run.check(Check.near(
                "tau_m P80/P20, uncalibrated", Medians.of(chips, each -> ratio(each.tausBefore)), 2.15, 0.4));
        run.check(Check.atMost("tau_m P80/P20, calibrated", Medians.of(chips, each -> ratio(each.tausAfter)), 1.2)
                .published(12.0 / 10.6));
        run.observe("median tau_m, calibrated to 10 (ms)", Medians.of(chips, each -> Medians.of(each.tausAfter)), 11.2);
        run.check(Check.between("rate spread, uncalibrated", spread(chips, each -> each.ratesBefore), 0.30, 0.55)
                .published(0.38));
        run.check(Check.atMost("rate spread, calibrated", spread(chips, each -> each.ratesAfter), 0.04)
                .published(0.02));
        run.check(Check.atLeast(
                "control: rate spread with another chip's calibration",
                spread(chips, each -> each.ratesForeign),
                0.30));
        run.observe(
                "mean rate of unconnected neurons (Hz)",
                Medians.of(chips, each -> Statistics.mean(each.ratesAfter)),
                78.1);
        run.check(Check.near("EPSP area CV, uncalibrated", spread(chips, each -> each.areasBefore), 0.5, 0.1));
        run.check(Check.atMost("EPSP area CV, drivers calibrated", spread(chips, each -> each.areasAfter), 0.2));
        run.observe("spread of driven rates, uncalibrated", spread(chips, each -> each.driven.get(0)));
        run.check(Check.atMost(
                "spread of driven rates, weights calibrated", spread(chips, each -> each.driven.get(1)), 0.05));
    }

    private static void checkTrialNoise(StudyRun run, List<Measured> chips) {
        run.check(Check.between(
                        "Fano factor with frozen input",
                        Medians.of(chips, each -> Statistics.mean(each.fanos)),
                        0.04,
                        0.15)
                .published(0.083));
        run.check(Check.exactly(
                "spike trains that differ with equal seeds",
                (double) chips.stream()
                        .mapToLong(each -> each.differWithEqualSeeds)
                        .sum(),
                0));
        run.check(Check.above(
                "control: spike trains that differ with another noise seed",
                Medians.of(chips, each -> (double) each.differWithOtherSeed),
                0));
    }

    private static void checkClosedForms(StudyRun run) {
        run.check(Check.atMost("noise off: relative error of the rate", ClosedForms.rateError(), 0.01));
        List<ClosedForms.Pairing> pairings = LongStream.range(0, 7)
                .mapToObj(millis -> ClosedForms.pair(1000 * millis))
                .toList();
        double error = pairings.stream()
                .mapToDouble(each -> Math.abs(each.pairs() - each.expected()))
                .sum();
        run.check(Check.exactly("noise off: error in the STDP pairs until an update", error, 0));
        double[] lags = Values.evenly(0, 8, 321);
        run.report()
                .plot(Plot.titled("Causal pairs until a weight moves")
                        .x("Lag (ms)")
                        .y("Pairs")
                        .line(
                                "floor(2 exp(lag / tau)) + 1",
                                lags,
                                Arrays.stream(lags)
                                        .map(ClosedForms::pairsExpected)
                                        .toArray())
                        .scatter(
                                "Twin without noise",
                                Values.of(pairings, ClosedForms.Pairing::lagMillis),
                                Values.of(pairings, ClosedForms.Pairing::pairs)));
    }

    private static void plot(StudyRun run, Measured chip) {
        run.report()
                .section("Before and after calibration")
                .text(
                        "The first of the five chips. The routines count spikes and never see the mismatch. Time constants"
                                + " and EPSPs are measured apart from them, on one recorded membrane a run.")
                .plot(pair(
                        "Routine 1: membrane time constants", "tau_m (ms)", "Neurons", chip.tausBefore, chip.tausAfter))
                .plot(pair(
                        "Routine 2: line drivers", "EPSP area (mV ms)", "Drivers", chip.areasBefore, chip.areasAfter))
                .plot(pair(
                        "Routine 3: rates at constant drive",
                        "Rate (Hz)",
                        "Neurons",
                        chip.ratesBefore,
                        chip.ratesAfter))
                .plot(pair(
                        "Routine 4: rates under input", "Rate (Hz)", "Neurons", chip.driven.get(0), chip.driven.get(1)))
                .section("Trial noise and STDP")
                .plot(Plot.titled("Spike counts over 50 repeats of one stimulus")
                        .x("Fano factor")
                        .y("Neurons")
                        .histogram("", chip.fanos, 0, 0.4, 40)
                        .verticalLine("Published mean", 0.083)
                        .caption("Neurons that barely reach threshold make the tail, some of it beyond the axis."));
    }

    private static Plot pair(String title, String x, String y, double[] before, double[] after) {
        double top = Statistics.max(before);
        return Plot.titled(title)
                .x(x)
                .y(y)
                .histogram("Uncalibrated", before, 0, top, 40)
                .histogram("Calibrated", after, 0, top, 40);
    }

    private static double ratio(double[] taus) {
        return Statistics.weibullPercentile(taus, 80) / Statistics.weibullPercentile(taus, 20);
    }

    private static double spread(List<Measured> chips, Function<Measured, double[]> values) {
        return Medians.of(chips, chip -> SpikeStatistics.coefficientOfVariation(values.apply(chip)));
    }

    /** Everything that is measured on one chip. */
    private static final class Measured {
        final double[] tausBefore;
        final double[] tausAfter;
        final double[] areasBefore;
        final double[] areasAfter;
        final double[] ratesBefore;
        final double[] ratesAfter;
        final double[] ratesForeign;
        final double[] fanos;
        final List<double[]> driven;
        final long differWithEqualSeeds;
        final long differWithOtherSeed;

        Measured(Replicate replicate, int drivers) {
            Specimen raw = Specimen.uncalibrated(replicate);
            ChipMeasurements before = new ChipMeasurements(raw);
            ChipMeasurements after = new ChipMeasurements(Specimen.calibrated(replicate));
            tausBefore = before.membraneTausMillis();
            tausAfter = after.membraneTausMillis();
            areasBefore = before.epspAreasMillivoltMillis(drivers);
            areasAfter = after.epspAreasMillivoltMillis(drivers);
            SpikeyCalibration rates = raw.calibrator().rates(SpikeyCalibration.none(), ChipSubstrate.neuron());
            Replicate other = new Replicate(
                    replicate.index(), raw.seed("another chip"), replicate.seed(), replicate.calibration());
            ratesBefore = before.freeRatesHz();
            ratesAfter = new ChipMeasurements(raw.with(rates)).freeRatesHz();
            ratesForeign = new ChipMeasurements(new Specimen(other, rates)).freeRatesHz();
            fanos = before.fanoFactors(FANO_TRIALS);
            driven = before.drivenRatesHz();
            differWithEqualSeeds = before.trainsThatDiffer(replicate.seed(), replicate.seed());
            differWithOtherSeed = before.trainsThatDiffer(replicate.seed(), raw.seed("another trial"));
        }
    }
}
