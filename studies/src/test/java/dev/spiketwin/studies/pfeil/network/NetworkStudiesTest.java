package dev.spiketwin.studies.pfeil.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.studies.Catalogue;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkStudiesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "spikey-calibration",
                "synfire",
                "balanced-random",
                "winner-take-all",
                "cortical-attractor",
                "antennal-lobe",
                "decorrelation"
            })
    void defaultSize_meetsEveryCheckWithAControlAndPlots(String name) {
        StudyResult result = StudyResult.of(
                Catalogue.standard().named(name), StudyOptions.defaults().withThreads(2));

        assertThat(result.misses()).isEmpty();
        assertThat(result.checks()).anyMatch(check -> check.name().startsWith("control: "));
        assertThat(result.report().html()).contains("<svg");
    }
}
