package dev.spiketwin.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogarithmTest {
    @Test
    void agreesWithTheJdkFromTinyNumbersToThoseNextToOne() {
        Random random = new Random(1);
        double worst = 0;
        for (int i = 0; i < 100_000; i++) {
            double x = Math.exp(random.nextGaussian() * Math.pow(10, 2 - i % 12));
            worst = Math.max(worst, Math.abs(Logarithm.of(x) / StrictMath.log(x) - 1));
        }
        assertThat(worst).isLessThan(1e-15);
        assertThat(Logarithm.of(1)).isZero();
    }
}
