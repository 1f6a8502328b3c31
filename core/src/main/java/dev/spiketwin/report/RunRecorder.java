package dev.spiketwin.report;

import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.SignalLoss;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.internal.NeuronPositions;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records the stages of a detector's run. */
final class RunRecorder implements DetectorListener {
    static final List<String> INPUT_ROWS = List.of("down", "up");

    // A record that has the page to itself keeps half an hour of input and readout whole.
    private static final int INPUT_SPIKES = 600_000;
    private static final int CHIP_SPIKES = 900_000;
    private static final int READOUT_SAMPLES = 400_000;

    final RasterRecorder input;
    final RasterRecorder chip;
    final List<Detection> detections = new ArrayList<>();
    final List<SignalLoss> losses = new ArrayList<>();

    /** In the order of {@link Model#neurons}. */
    final long[] spikeCounts;

    private final SpikeSink boardSpikes;
    private final int readoutCapacity;
    private @Nullable TraceRecorder readout;

    /** The share, up to 1, scales how much is kept. */
    RunRecorder(Model model, double share) {
        List<NeuronAddress> neurons = model.neurons();
        spikeCounts = new long[neurons.size()];
        input = new RasterRecorder(INPUT_ROWS.size(), (int) (share * INPUT_SPIKES));
        chip = new RasterRecorder(neurons.size(), (int) (share * CHIP_SPIKES));
        boardSpikes = new NeuronPositions(neurons).selectingFor((timeMicros, row) -> {
            spikeCounts[row]++;
            chip.accept(timeMicros, row);
        });
        readoutCapacity = (int) (share * READOUT_SAMPLES);
    }

    /** Empty if the run was too short to have any. */
    List<TraceRecorder.Segment> readoutSegments() {
        return readout == null ? List.of() : List.of(readout.segment());
    }

    @Override
    public void detection(Detection detection) {
        detections.add(detection);
    }

    @Override
    public void signalLoss(SignalLoss loss) {
        losses.add(loss);
    }

    @Override
    public void inputSpike(long timeMicros, int direction) {
        input.accept(timeMicros, direction == ThresholdEncoder.UP ? 1 : 0);
    }

    @Override
    public void chipSpike(long timeMicros, int neuron) {
        boardSpikes.accept(timeMicros, neuron);
    }

    @Override
    public void readout(double timeSeconds, double value) {
        if (readout == null) {
            readout = new TraceRecorder(timeSeconds, Layout.FRAME_MICROS / 1e6, readoutCapacity);
        }
        readout.skipTo(timeSeconds);
        readout.add(value);
    }
}
