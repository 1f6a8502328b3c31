package dev.spiketwin.studies.cattaneo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.signal.SyntheticEcg;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CattaneoStudiesTest {
    private static List<Check> misses(Study study) {
        return StudyResult.of(study, StudyOptions.defaults()).misses();
    }

    @Test
    void timeConstants_passes() {
        assertThat(misses(new TimeConstantsStudy())).isEmpty();
    }

    @Test
    void reservoirMemory_passes() {
        assertThat(misses(new ReservoirMemoryStudy())).isEmpty();
    }

    @Test
    void sineFrequency_passes() {
        assertThat(misses(new SineFrequencyStudy())).isEmpty();
    }

    @Test
    void sinePerturbation_passes() {
        assertThat(misses(new SinePerturbationStudy())).isEmpty();
    }

    @Test
    void filterBank_noticesAMissingPWave() {
        DynapseTwin.Builder chip = DynapseTwin.builder().stepMicros(1000);
        assertThat(new Classification(
                                Task.missing(SyntheticEcg.Wave.P), FilterBank.wired(1, Calibration.standard()), chip, 1)
                        .accuracyPercent)
                .isGreaterThanOrEqualTo(90);
    }

    @Test
    void patterns_areTheSameOnceTheirDifferenceIsOver() {
        Task perturbation = Task.perturbation();
        assertThat(perturbation.second().events().between(1_000_001, 2_000_001))
                .isEqualTo(perturbation.first().events().between(1_000_001, 2_000_001));
        Task missingP = Task.missing(SyntheticEcg.Wave.P);
        assertThat(missingP.second().events().size())
                .isLessThan(missingP.first().events().size());
        assertThat(missingP.second().events().between(400_000, 1_000_000))
                .isEqualTo(missingP.first().events().between(400_000, 1_000_000));
    }

    @Test
    void samples_areBalancedAndEachJitteredAnew() {
        Task.Samples samples = Task.frequency().samples(50, 1);
        assertThat(samples.classes()).filteredOn(each -> each == 1).hasSize(25);
        assertThat(samples.stimulus().durationMicros()).isEqualTo(50_000_000);
        assertThat(LongStream.range(0, 50)
                        .map(i -> i * 1_000_000)
                        .mapToObj(start -> samples.stimulus()
                                .events()
                                .between(start, start + 1_000_000)
                                .shifted(-start)))
                .doesNotHaveDuplicates();
    }
}
