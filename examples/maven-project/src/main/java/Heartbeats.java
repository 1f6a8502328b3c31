import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.signal.SyntheticEcg;

/** Trains on a minute of synthetic ECG, and lists the ventricular beats of the next half minute. */
public final class Heartbeats {
    public static void main(String[] args) {
        SyntheticEcg patient = SyntheticEcg.seeded(1).withDurationSeconds(91).withVentricularBeats(0.2);
        Excerpt ecg = Excerpt.of(patient.generate());
        Model model = Trainer.forTargets("V").train(ecg.between(0, 60));
        model.run(ecg.between(60, 90), beat -> {
            if (beat.isTarget()) {
                System.out.println("ventricular beat at " + beat.timeSeconds() + " s");
            }
        });
    }
}
