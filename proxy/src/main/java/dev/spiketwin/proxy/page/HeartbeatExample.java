package dev.spiketwin.proxy.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.proxy.backend.DynapseNetwork;
import dev.spiketwin.proxy.system.Models;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A small detector of ventricular beats. It is trained when first wanted, and plays ECG that it has not learnt from. */
final class HeartbeatExample implements Example {
    private static final String MODEL = "example-heartbeat";
    private static final int RATE_HZ = 250;
    private static final int NEURONS = 192;
    private static final int TRAINING_SECONDS = 90;
    private static final int LOOP_SECONDS = 75;
    private static final int LEADING_BEATS = 5;
    private static final double BEFORE_P_WAVE_SECONDS = 0.3;
    private static final long TRAINING_SEED = 1;
    private static final long PLAYING_SEED = 2;

    @Override
    public synchronized ObjectNode definition(Models models) {
        if (!models.names().contains(MODEL)) {
            models.put(MODEL, trainedFile());
        }
        ObjectNode definition = Json.own("""
                {"backend": "detector", "config": {
                  "network": {"model": "%s", "rateHz": %s},
                  "ports": {"encoder": {"direction": "out", "sources": ["encoder"]},
                            "reservoir": {"direction": "out", "sources": ["reservoir"]}},
                  "readouts": [{"name": "ventricular", "code": "target", "meaning": "urn:example:ventricular-beat"}]}}
                """.formatted(MODEL, RATE_HZ));
        // Spelt out, so that the page has values to start its slider from.
        DynapseConfig board = models.get(MODEL).chipConfig().orElseThrow();
        definition
                .withObject("/config/network")
                .set(
                        "biases",
                        DynapseNetwork.write(board, Calibration.standard(), Map.of())
                                .path("biases"));
        return definition;
    }

    @Override
    public ObjectNode input(String name) {
        Signal signal = loop(name).signal();
        return Example.loopOfSamples(RATE_HZ, signal.samples(0, (int) signal.sampleCount()));
    }

    /** Begins shortly before a ventricular beat, if there is any, and is cut and levelled so that its ends meet unnoticed. */
    static LabelledSignal loop(String name) {
        SyntheticEcg ecg = ecg(PLAYING_SEED, LOOP_SECONDS);
        LabelledSignal whole = (switch (name) {
                    case "normal" -> ecg.withVentricularBeats(0);
                    case "noisy" -> ecg.withNoiseMillivolts(0.08).withWanderMillivolts(0.5);
                    default -> ecg;
                })
                .generate();
        List<Annotation> beats = whole.annotations();
        List<String> labels = beats.stream().map(Annotation::label).toList();
        int[] calm = IntStream.range(1, beats.size())
                .filter(beat -> labels.subList(beat - 1, beat + 1).equals(List.of("N", "N")))
                .toArray();
        int first = Arrays.stream(calm)
                .filter(beat -> beat <= labels.indexOf("V") - LEADING_BEATS)
                .max()
                .orElse(calm[0]);
        int end = calm[calm.length - 1];

        long firstSample = Math.round(RATE_HZ * (beats.get(first).timeSeconds() - BEFORE_P_WAVE_SECONDS));
        double seconds = beats.get(end).timeSeconds() - beats.get(first).timeSeconds();
        double[] samples = whole.signal().samples(firstSample, (int) (RATE_HZ * seconds));
        double drift = samples[samples.length - 1] - samples[0];
        Arrays.setAll(samples, i -> samples[i] - drift * i / samples.length);
        return new LabelledSignal(
                name,
                Signal.of("ecg", "mV", RATE_HZ, samples),
                beats.subList(first, end).stream()
                        .map(beat -> new Annotation(beat.timeSeconds() - (double) firstSample / RATE_HZ, beat.label()))
                        .toList());
    }

    private static SyntheticEcg ecg(long seed, int seconds) {
        return SyntheticEcg.seeded(seed)
                .withRateHz(RATE_HZ)
                .withDurationSeconds(seconds)
                .withVentricularBeats(0.2)
                .withAtrialBeats(0.05);
    }

    private static byte[] trainedFile() {
        Model model = Trainer.forTargets("V")
                .withNeurons(NEURONS)
                .withThreads(Runtime.getRuntime().availableProcessors())
                .train(Excerpt.of(ecg(TRAINING_SEED, TRAINING_SECONDS).generate()));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            ModelFile.write(file, model);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }
}
