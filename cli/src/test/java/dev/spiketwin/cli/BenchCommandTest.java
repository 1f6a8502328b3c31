package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    // The rates are those of the same loads in Brian2.
    @ParameterizedTest
    @CsvSource({"cuba, 4000, 5.6", "coba, 4000, 17.3", "dynapse, 1024, 19.7"})
    void firesAtThePeersRate(String network, int neurons, double peerRateHz) {
        JsonNode outcome = Run.of("bench", network, "--neurons", neurons, "--duration", "2s", "--json")
                .succeeded()
                .json();
        assertThat(outcome.fieldNames()).toIterable().contains("neurons", "duration_s", "dt_s", "spikes", "wall_s");
        assertThat(outcome.get("spikes").asDouble() / neurons / 2).isCloseTo(peerRateHz, withinPercentage(15));
    }

    @Test
    void refusesNonsense() {
        Run.of("bench", "cuba", "--neurons", 0).refused("--neurons is 0");
        Run.of("bench", "cuba", "--duration", "soon").refused("'soon' is not a time");
        Run.of("bench", "izhikevich").refused("izhikevich");
    }
}
