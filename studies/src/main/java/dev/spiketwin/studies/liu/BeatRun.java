package dev.spiketwin.studies.liu;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.device.dynapse.stimulus.SignalEncoder;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.BandPass;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.ExponentialTraces;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.studies.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A stretch of ECG as Liu (2019, 4.3) played it to the board, and the annotated beats within it. */
final class BeatRun {
    /** He names neither the cut-off nor the order. */
    private static final double HIGH_PASS_HZ = 0.5;

    private static final double THRESHOLD = 0.1;
    private static final int FILTER_LEAD_IN_SECONDS = 10;
    private static final Set<String> BEAT_LABELS = Set.of("N", "V", "A", "a", "F", "J", "e", "Q");

    private final Patient patient;
    private final Stimulus stimulus;
    private final long[] readTimesMicros;
    final boolean[] ventricular;

    BeatRun(Patient patient, LabelledSignal ecg, int fromSeconds, int seconds) {
        this.patient = patient;
        List<Annotation> beats = ecg.annotations().stream()
                .filter(beat -> beat.timeSeconds() >= fromSeconds && beat.timeSeconds() < fromSeconds + seconds)
                .filter(beat -> BEAT_LABELS.contains(beat.label()))
                .toList();
        readTimesMicros = beats.stream()
                .mapToLong(beat -> Math.round(1e6 * (beat.timeSeconds() - fromSeconds + patient.delaySeconds())))
                .toArray();
        ventricular = new boolean[beats.size()];
        for (int beat = 0; beat < ventricular.length; beat++) {
            ventricular[beat] = beats.get(beat).label().equals("V");
        }
        double[] samples = scaledToUnitRange(filtered(ecg, fromSeconds, seconds));
        stimulus = SignalEncoder.ofThreshold(THRESHOLD)
                .encode(Signal.of("ECG", "", ecg.signal().rateHz(), samples))
                .then(Stimulus.silence(Math.round(1e6 * patient.delaySeconds())));
    }

    private static double[] filtered(LabelledSignal ecg, int fromSeconds, int seconds) {
        double rateHz = ecg.signal().rateHz();
        int leadIn = (int) (FILTER_LEAD_IN_SECONDS * rateHz);
        int count = leadIn + (int) (seconds * rateHz);
        double[] samples = ecg.signal().samples((long) (fromSeconds * rateHz) - leadIn, count);
        if (samples.length < count) {
            throw new InputException("record " + ecg.name() + " ends before " + (fromSeconds + seconds)
                    + " s; expected the whole MIT-BIH record");
        }
        BandPass highPass = new BandPass(HIGH_PASS_HZ, rateHz, rateHz);
        for (int i = 0; i < count; i++) {
            samples[i] = highPass.next(samples[i]);
        }
        return Arrays.copyOfRange(samples, leadIn, count);
    }

    private static double[] scaledToUnitRange(double[] samples) {
        double least = Statistics.min(samples);
        double range = Statistics.max(samples) - least;
        return Arrays.stream(samples).map(sample -> (sample - least) / range).toArray();
    }

    /** A row of traces for each beat. The spikes are not kept, because a runaway reservoir fires too many. */
    double[][] features(ChipReservoir reservoir, DynapseTwin.Builder chip) {
        Sampler sampler = new Sampler(reservoir.neurons().size());
        reservoir.respond(chip, stimulus, sampler);
        sampler.readBefore(Long.MAX_VALUE);
        return sampler.rows;
    }

    private final class Sampler implements SpikeSink {
        final double[][] rows;
        private final ExponentialTraces traces;
        private int beat;

        Sampler(int neurons) {
            rows = new double[readTimesMicros.length][neurons];
            traces = new ExponentialTraces(neurons, 1 / patient.traceRatePerSecond());
        }

        @Override
        public void accept(long timeMicros, int neuron) {
            readBefore(timeMicros);
            traces.accept(timeMicros, neuron);
        }

        void readBefore(long timeMicros) {
            for (; beat < rows.length && readTimesMicros[beat] < timeMicros; beat++) {
                traces.read(readTimesMicros[beat], rows[beat]);
            }
        }
    }
}
