import dev.spiketwin.detect.Detector;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.format.Records;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.SyntheticEcg;
import java.nio.file.Path;

/** Trains on the first half of an annotated ECG, scores the second, and then streams it. Without a path it makes one. */
public final class FindAbnormalBeats {
    private FindAbnormalBeats() {}

    public static void main(String[] args) {
        LabelledSignal ecg = args.length > 0
                ? Records.open(Path.of(args[0])).labelled()
                : SyntheticEcg.seeded(1)
                        .withDurationSeconds(90)
                        .withVentricularBeats(0.25)
                        .generate();
        double half = ecg.signal().durationSeconds() / 2;

        Model model = Trainer.forTargets("V", "E").train(Excerpt.of(ecg).between(0, half));
        System.out.println(model.evaluate(Excerpt.of(ecg).between(half, 2 * half)).score());

        try (SampleReader samples = ecg.signal().open(0);
                Detector detector = model.detector(ecg.signal().rateHz(), beat -> {
                    if (beat.isTarget()) {
                        System.out.println("ventricular beat at " + beat.timeSeconds() + " s");
                    }
                })) {
            double[] chunk = new double[100];
            for (int count = samples.read(chunk); count > 0; count = samples.read(chunk)) {
                detector.accept(chunk, 0, count);
            }
        }
    }
}
