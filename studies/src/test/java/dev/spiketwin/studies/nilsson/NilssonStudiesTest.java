package dev.spiketwin.studies.nilsson;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.studies.Catalogue;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NilssonStudiesTest {
    @ParameterizedTest
    @ValueSource(strings = {"ei-delay", "cricket", "spike-pairs", "correlator"})
    void study_meetsItsChecksAndDrawsThem(String name) {
        StudyResult result = StudyResult.of(Catalogue.standard().named(name), StudyOptions.defaults());
        assertThat(result.misses()).isEmpty();
        assertThat(result.report().html()).contains("<svg");
    }

    @Test
    void publishedFigures_suitTheirOwnCalibrationAndNotTheStandard() {
        assertThat(meanMisfit(Calibration.nilsson())).isLessThan(1);
        assertThat(meanMisfit(Calibration.standard())).isGreaterThan(5);
    }

    private static double meanMisfit(Calibration calibration) {
        return PublishedFigures.measure(calibration, 1).stream()
                .mapToDouble(figure -> Math.abs(figure.misfit()))
                .average()
                .orElseThrow();
    }
}
