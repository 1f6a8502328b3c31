package dev.spiketwin.studies.liu;

import dev.spiketwin.spike.Spikes;

/** The mean rate of a sheet's neurons over time. */
final class Rates {
    private Rates() {}

    /** In Hz for each whole bin of a period, as the mean over periods that follow each other from time 0. */
    static double[] folded(Spikes spikes, long binMicros, long periodMicros, int periods) {
        double[] ratesHz = new double[(int) (periodMicros / binMicros)];
        double hzPerSpike = 1e6 / (double) binMicros / periods / Sheets.NEURONS;
        spikes.between(0, periods * periodMicros).forEach((micros, neuron) -> {
            int bin = (int) (micros % periodMicros / binMicros);
            if (bin < ratesHz.length) {
                ratesHz[bin] += hzPerSpike;
            }
        });
        return ratesHz;
    }
}
