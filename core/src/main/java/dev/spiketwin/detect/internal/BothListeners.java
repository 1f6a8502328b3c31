package dev.spiketwin.detect.internal;

import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.SignalLoss;

/** Tells two listeners everything, one after the other. */
public record BothListeners(DetectorListener first, DetectorListener second) implements DetectorListener {
    @Override
    public void detection(Detection detection) {
        first.detection(detection);
        second.detection(detection);
    }

    @Override
    public void signalLoss(SignalLoss loss) {
        first.signalLoss(loss);
        second.signalLoss(loss);
    }

    @Override
    public void filtered(double timeSeconds, double value) {
        first.filtered(timeSeconds, value);
        second.filtered(timeSeconds, value);
    }

    @Override
    public void inputSpike(long timeMicros, int direction) {
        first.inputSpike(timeMicros, direction);
        second.inputSpike(timeMicros, direction);
    }

    @Override
    public void chipSpike(long timeMicros, int neuron) {
        first.chipSpike(timeMicros, neuron);
        second.chipSpike(timeMicros, neuron);
    }

    @Override
    public void readout(double timeSeconds, double value) {
        first.readout(timeSeconds, value);
        second.readout(timeSeconds, value);
    }
}
