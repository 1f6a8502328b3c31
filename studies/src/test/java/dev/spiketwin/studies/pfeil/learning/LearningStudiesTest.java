package dev.spiketwin.studies.pfeil.learning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import dev.spiketwin.testing.Prerequisites;
import org.junit.jupiter.api.Test;

class LearningStudiesTest {
    private static final StudyOptions OPTIONS = StudyOptions.defaults().withThreads(2);

    @Test
    void liquidTempotron_passes() {
        assertPasses(new LiquidTempotronStudy(), OPTIONS, "Learning curves");
    }

    @Test
    void weightResolution_passes() {
        assertPasses(new WeightResolutionStudy(), OPTIONS, "Dynamic range");
    }

    @Test
    void phaseLocking_passes() {
        assertPasses(new PhaseLockingStudy(), OPTIONS, "Which delays are selected");
    }

    @Test
    void olfactoryClassifier_passes() {
        Study study = new OlfactoryClassifierStudy();
        study.dataNeeded().forEach(Prerequisites::data);

        assertPasses(study, OPTIONS.withData(Prerequisites.data("")), "Only MNIST");
    }

    private static void assertPasses(Study study, StudyOptions options, String shown) {
        StudyResult result = StudyResult.of(study, options);

        assertThat(result.misses()).isEmpty();
        assertThat(result.report().html()).contains(shown);
    }
}
