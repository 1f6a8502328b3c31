package dev.spiketwin.studies.nilsson.keywords;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.studies.Catalogue;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import dev.spiketwin.testing.Prerequisites;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class KeywordStudyTest {
    @Test
    void defaultSize_meetsEveryCheck() {
        StudyOptions options = StudyOptions.defaults()
                .withData(Prerequisites.data("fsdd").getParent())
                .withThreads(2);

        StudyResult result = StudyResult.of(Catalogue.standard().named("keywords"), options);

        assertThat(result.misses()).isEmpty();
        assertThat(result.checks()).anyMatch(check -> check.name().equals("mean keyword test accuracy"));
        assertThat(result.report().html()).contains("<svg", "unseen in training");
    }

    @Test
    void task_isBalancedAndKeepsTheSpeakersApart() {
        KeywordTask task = KeywordTask.draw(3, Take.first(50), take -> new double[] {take.isTest() ? 1 : 0}, 1);

        assertThat(task.training().classes).hasSize(200 + 198);
        assertThat(task.test().classes).hasSize(100 + 99);
        assertThat(Arrays.stream(task.training().classes).sum()).isEqualTo(200);
        assertThat(Arrays.stream(task.training().counts)).allMatch(row -> row[0] == 0);
        assertThat(Arrays.stream(task.test().counts)).allMatch(row -> row[0] == 1);
    }

    @Test
    void neurons_areChosenWithoutTheTestSpeakers() {
        List<FewNeurons> first = FewNeurons.byLayer(KeywordTask.draw(3, Take.first(3), counts(1), 1), 1);
        List<FewNeurons> second = FewNeurons.byLayer(KeywordTask.draw(3, Take.first(3), counts(2), 1), 1);

        for (int layer = 0; layer < first.size(); layer++) {
            assertThat(second.get(layer).chosen)
                    .isEqualTo(first.get(layer).chosen)
                    .doesNotHaveDuplicates();
            assertThat(second.get(layer).testAccuracy).isNotEqualTo(first.get(layer).testAccuracy);
        }
    }

    @Test
    void gain_hasStudentsInterval() {
        Gain gain = Gain.of(new double[] {1, 2, 3, 4, 5});

        assertThat(gain.margin()).isCloseTo(2.776 * Math.sqrt(0.5), within(1e-3));
        assertThat(gain.verdict()).isEqualTo("better");
        assertThat(Gain.of(new double[] {-1, 2, 3}).verdict()).isEqualTo("no clear difference");
    }

    private static Function<Take, double[]> counts(int testSeed) {
        return take -> new Random(take.fileName().hashCode() * (take.isTest() ? testSeed : 1L))
                .doubles(542, 0, 9)
                .toArray();
    }
}
