package dev.spiketwin.spike;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpikesTest {
    private final Spikes spikes = Spikes.merge(List.of(Spikes.of(2, 30, 10), Spikes.of(0, 10, 20)));

    @Test
    void merge_sortsByTimeAndKeepsTiesInOrder() {
        StringBuilder listed = new StringBuilder();
        spikes.forEach((time, address) -> listed.append(time + ":" + address + " "));
        assertThat(listed).hasToString("10:2 10:0 20:0 30:2 ");
    }

    @Test
    void between_includesTheStartAndExcludesTheEnd() {
        assertThat(spikes.between(10, 30).counts(3)).containsExactly(2, 0, 1);
    }

    @Test
    void shifted_movesEverySpike() {
        assertThat(spikes.shifted(-10).timesMicrosOf(2)).containsExactly(0, 20);
    }
}
