package dev.spiketwin.detect;

import java.util.ArrayList;
import java.util.List;

/** Keeps the detections on their way to another listener. */
final class DetectionCollector implements DetectorListener {
    private final List<Detection> detections = new ArrayList<>();
    private final DetectorListener listener;

    DetectionCollector(DetectorListener listener) {
        this.listener = listener;
    }

    List<Detection> detections() {
        return detections;
    }

    @Override
    public void detection(Detection detection) {
        detections.add(detection);
        listener.detection(detection);
    }

    @Override
    public void signalLoss(SignalLoss loss) {
        listener.signalLoss(loss);
    }

    @Override
    public void filtered(double timeSeconds, double value) {
        listener.filtered(timeSeconds, value);
    }

    @Override
    public void inputSpike(long timeMicros, int direction) {
        listener.inputSpike(timeMicros, direction);
    }

    @Override
    public void chipSpike(long timeMicros, int neuron) {
        listener.chipSpike(timeMicros, neuron);
    }

    @Override
    public void readout(double timeSeconds, double value) {
        listener.readout(timeSeconds, value);
    }
}
