package dev.spiketwin.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.signal.SyntheticEcg;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DetectorReportTest {
    private static final LabelledSignal ECG = SyntheticEcg.seeded(1)
            .withDurationSeconds(90)
            .withVentricularBeats(0.25)
            .generate();
    private static final Excerpt TRAINING = Excerpt.of(ECG).between(0, 60);
    private static final Excerpt TEST = Excerpt.of(ECG).between(60, 85);

    private static Model onChip;
    private static Model onHost;

    @BeforeAll
    static void train() {
        Trainer trainer = Trainer.forTargets("V").withFixedPolarity(true);
        onChip = trainer.train(TRAINING);
        onHost = trainer.withReservoir(ReservoirKind.NONE).train(TRAINING);
    }

    private static JsonNode timeline(String html) throws IOException {
        String json = Pattern.compile("<script type=\"application/json\">(.*?)</script>")
                .matcher(html)
                .results()
                .toList()
                .get(0)
                .group(1);
        return new ObjectMapper().readTree(json);
    }

    private static String html(Model model, Excerpt... excerpts) {
        return DetectorReport.evaluate(model, excerpts).report().html();
    }

    @Test
    void thePageHoldsTheRunsSpikesScoresAndPower() throws IOException {
        Evaluation plain = onChip.evaluate(TEST);
        DetectorReport report = DetectorReport.evaluate(onChip, TEST);
        String html = report.report().html();
        List<JsonNode> rasters = timeline(html).findValues("raster");

        assertThat(report.evaluations().get(0).score())
                .hasToString(plain.score().toString());
        assertThat(rasters.get(1).get("counts")).hasSameSizeAs(onChip.neurons());
        assertThat(RecordersTest.unpack(rasters.get(1).get("data").asText()))
                .hasSize((int) plain.summary().chipSpikes());
        assertThat(Arrays.stream(RecordersTest.unpack(rasters.get(0).get("data").asText())))
                .isNotEmpty()
                .allMatch(millis -> millis >= 60_000 && millis < 85_000);
        assertThat(html)
                .contains(Numbers.format(1e6 * plain.summary().modelledPowerWatts(), 3) + " µW")
                .contains(onChip.provenance().inputs().get(0).sha256(), "not a medical device")
                .doesNotContain("flatter", "http:", "https:");
    }

    @Test
    void errorsAreFlaggedWhereTheLabelsWereSpoiledAndLabelsStayText() throws IOException {
        List<Annotation> labels = new ArrayList<>(ECG.annotations());
        Annotation ventricular = labels.stream()
                .filter(beat -> beat.timeSeconds() > 65 && beat.label().equals("V"))
                .findFirst()
                .orElseThrow();
        labels.set(labels.indexOf(ventricular), new Annotation(ventricular.timeSeconds(), "</script><i>"));
        Excerpt spoiled = Excerpt.of(new LabelledSignal("<i>", ECG.signal(), labels));

        String html = html(onChip, spoiled.within(TEST.span()));

        assertThat(html).doesNotContain("<i>").contains(Timeline.clock(ventricular.timeSeconds()));
        assertThat(timeline(html).get("flags")).anySatisfy(flag -> {
            assertThat(flag.get("time").asDouble()).isEqualTo(ventricular.timeSeconds());
            assertThat(flag.get("text").asText()).isEqualTo("False alarm");
            assertThat(flag.get("detail").asText()).startsWith("labelled </script><i>");
        });
    }

    @Test
    void aLostSignalIsGreyedOut() throws IOException {
        double[] samples = new double[40 * 360];
        ECG.signal().open(0).read(samples);
        Arrays.fill(samples, 20 * 360, 26 * 360, Double.NaN);
        Signal broken = Signal.of("ECG", "mV", 360, samples);

        JsonNode gap = timeline(html(onHost, Excerpt.of(new LabelledSignal("broken", broken, ECG.annotations()))))
                .at("/gaps/0");

        assertThat(gap.get("from").asDouble()).isCloseTo(20, within(0.1));
        assertThat(gap.get("to").asDouble()).isCloseTo(26, within(0.1));
    }

    @Test
    void severalRecordsShareAPageWhateverTheThreads() {
        List<Excerpt> excerpts =
                List.of(TRAINING, Excerpt.of(SyntheticEcg.seeded(2).generate()));

        String html = DetectorReport.evaluate(onHost, excerpts, 2, excerpt -> DetectorListener.IGNORED)
                .report()
                .html();

        assertThat(html)
                .isEqualTo(html(onHost, excerpts.toArray(Excerpt[]::new)))
                .contains("Gross F1", "synthetic-2</h2>", "scored here (synthetic-1)", "runs on the host alone")
                .containsOnlyOnce("class Viewer")
                .doesNotContain("µW");
    }

    @Test
    void aSignalTooLongToKeepHasEverySampleAroundItsFirstMoments() throws IOException {
        Excerpt whole = Excerpt.of(ECG);

        List<TraceRecorder.Segment> segments = SignalTrace.of(whole, 0.012, List.of(2.0, 40.0, 41.0, 80.0, 88.0))
                .segments();

        assertThat(segments).extracting(TraceRecorder.Segment::pooled).containsExactly(true, false, false, false);
        assertThat(segments.get(2).start()).isEqualTo(34.5);
        assertThat(RecordersTest.unpack(segments.get(2).data())).hasSize(11 * 360);
    }
}
