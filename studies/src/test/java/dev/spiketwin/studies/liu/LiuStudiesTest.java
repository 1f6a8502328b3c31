package dev.spiketwin.studies.liu;

import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.recording.Recording;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.format.Records;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import dev.spiketwin.testing.Prerequisites;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiuStudiesTest {
    private static StudyOptions withData() {
        return StudyOptions.defaults().withData(Prerequisites.data("dynapse").getParent());
    }

    private static Spikes recorded(String name) {
        return Recording.of(AedatReader.of(Prerequisites.data("dynapse/pulse_" + name + ".aedat"))
                        .read(warning -> {}))
                .trials(Markers.STANDARD, warning -> {})
                .get(0)
                .recording()
                .spikesOf(Sheets.CORE);
    }

    @Test
    void chirpReadout_givesThePublishedErrorsOnTheBoardsRecordings() {
        Chirp baseline = new Chirp(recorded("baseline"), 0.1);
        assertThat(baseline.trainingError).isCloseTo(0.41, within(0.005));
        assertThat(baseline.testError).isCloseTo(0.48, within(0.005));
        Chirp tuned = new Chirp(recorded("tuned"), 4000);
        assertThat(tuned.trainingError).isCloseTo(0.18, within(0.005));
        assertThat(tuned.testError).isCloseTo(0.26, within(0.005));
    }

    @Test
    void rampSine_hasTheEventsOfLiusNotebook() {
        Spikes events = new RampSine().stimulus.events();
        assertThat(events.timesMicrosOf(GeneratorAddress.of(Markers.UP).code())).hasSize(5 * (18 + 25));
        assertThat(events.timesMicrosOf(GeneratorAddress.of(Markers.DOWN).code()))
                .hasSize(5 * (13 + 24));
        assertThat(new RampSine().testTargets()).hasSize(199 + 201);
    }

    @Test
    void beatRun_hasLiusBeatCounts() {
        Patient patient = Patient.ALL.get(6);
        LabelledSignal ecg = Records.open(Prerequisites.data(patient.header())).labelled();
        boolean[] test = new BeatRun(patient, ecg, patient.testStartSeconds(), Patient.TEST_SECONDS).ventricular;
        assertThat(test).hasSize(512);
        assertThat(IntStream.range(0, test.length).filter(beat -> test[beat])).hasSize(143);
    }

    @Test
    void beatClassifier_scoresByF1() {
        double[][] features = new double[100][];
        boolean[] ventricular = new boolean[100];
        for (int beat = 0; beat < 100; beat++) {
            ventricular[beat] = beat % 4 == 0;
            features[beat] = new double[] {ventricular[beat] ? 1 : 0};
        }
        // Two hits, a false alarm and a miss.
        assertThat(new BeatClassifier(features, ventricular)
                        .f1(new double[][] {{1}, {1}, {1}, {0}, {0}}, new boolean[] {true, true, false, true, false}))
                .isCloseTo(4.0 / 6, within(1e-12));
    }

    @Test
    void concentrating_keepsTheCamsAndSharesThemAmongFewerSources() {
        List<Connection> lines = IntStream.range(1, 8)
                .mapToObj(
                        source -> new Connection(Sheets.CORE.neuron(source), SLOW_EXCITATORY, 1, Sheets.CORE.neuron(0)))
                .toList();
        assertThat(Students.concentrated(new DynapseConfig(lines, BoardBiases.SILENT), 3)
                        .connections())
                .extracting(line -> line.source().neuron())
                .containsExactly(1, 1, 1, 2, 2, 2, 3);
    }

    @Test
    void pulse_passesWithoutDataAndSaysWhatItRan() {
        StudyResult result = StudyResult.of(new PulseStudy(), StudyOptions.defaults());
        assertThat(result.misses()).isEmpty();
        assertThat(result.report().html()).contains("our own sheets");
    }

    @Test
    void pulseChirp_passesOnLiusFiles() {
        StudyResult result = StudyResult.of(new PulseChirpStudy(), withData());
        assertThat(result.misses()).isEmpty();
        assertThat(result.report().html()).contains("pulse_tuned.aedat");
    }

    @Test
    void rampSine_passesOnLiusFiles() {
        assertThat(StudyResult.of(new RampSineStudy(), withData()).misses()).isEmpty();
    }

    @Test
    void ecgPvc_withoutData_saysWhatItNeeds() {
        assertThatThrownBy(() -> StudyResult.of(new EcgPvcStudy(), StudyOptions.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mitdb/119.hea");
    }
}
