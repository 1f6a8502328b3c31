package dev.spiketwin.report;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.spike.Spikes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class PlotTest {
    /** One data unit is one canvas unit, with y upside down. */
    private static Plot unscaled() {
        return Plot.titled("").xRange(0, Canvas.WIDTH).yRange(0, Canvas.HEIGHT);
    }

    private static BufferedImage image(Plot plot) throws IOException {
        String base64 = Pattern.compile("base64,([^\"]+)")
                .matcher(plot.html())
                .results()
                .toList()
                .get(0)
                .group(1);
        return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(base64)));
    }

    @Test
    void aMillionPointsStayLightAndKeepTheirExtremes() {
        double[] y = new double[1_000_000];
        Arrays.setAll(y, i -> i == 250_250 ? 1999 : i == 750_500 ? 3 : 1000 + i % 7);

        assertThat(unscaled().line("", 0, 0.004, y).html())
                .hasSizeLessThan(60_000)
                .contains("L1001 1L", "L3002 1997L");
    }

    @Test
    void aGapBreaksTheLineAndALonePointStillShows() {
        double[] y = {100, 200, Double.NaN, 300, Double.NaN};

        assertThat(unscaled().line("", 0, 100, y).html()).contains("\"M0 1900h0L100 1800M300 1700h0\"");
    }

    @Test
    void aLogarithmicAxisSpacesDecadesEvenlyAndSkipsZero() {
        double[] x = {0, 1, 10, 100};

        assertThat(unscaled()
                        .logX()
                        .xRange(1, 10_000)
                        .line("", x, new double[4])
                        .html())
                .contains("\"M0 2000h0L1000 2000L2000 2000\"", ">1,000<");
    }

    @Test
    void ticksAreRoundNumbers() {
        Scale scale = new Scale(-0.13, 0.34, false);

        assertThat(scale.ticks()).map(scale::label).containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
    }

    @Test
    void binsMatchNumpy() {
        assertThat(Bars.counts(new double[] {0, 1, 1.9, 2, 4, 5, Double.NaN}, 0, 4, 2))
                .containsExactly(3, 2);
    }

    @Test
    void aHeatMapHasRowZeroAtTheBottomAndNoColourForNaN() throws IOException {
        BufferedImage image = image(Plot.titled("").heatMap("", new double[][] {{0, Double.NaN}, {1, 0.5}}));

        assertThat(image.getRGB(0, 1)).isEqualTo(0xFF440154);
        assertThat(image.getRGB(0, 0)).isEqualTo(0xFFFDE725);
        assertThat(image.getRGB(1, 1) >>> 24).isZero();
    }

    @Test
    void aShrunkHeatMapKeepsALoneExtreme() throws IOException {
        double[][] values = new double[1][6000];
        values[0][3003] = 1;

        assertThat(image(Plot.titled("").heatMap("", values)).getRGB(300, 0)).isEqualTo(0xFFFDE725);
    }

    @Test
    void aDenseRasterBecomesAnImageThatKeepsALoneSpike() throws IOException {
        Spikes.Builder spikes = Spikes.builder();
        for (int i = 0; i < 300_000; i++) {
            spikes.accept(i * 10L, i % 499);
        }
        spikes.accept(3_600_000, 1600);
        Plot plot = unscaled().raster("", spikes.build(), TimeUnit.MILLISECONDS);

        assertThat(plot.html()).hasSizeLessThan(100_000);
        assertThat(image(plot).getRGB(900, 100) >>> 24).isEqualTo(255);
        assertThat(image(plot).getRGB(901, 100) >>> 24).isZero();
    }

    @Test
    void arraysOfUnequalLengthAreRefused() {
        assertRefused(
                () -> Plot.titled("rates").line("twin", new double[2], new double[3]), "rates", "twin", "2 and 3");
    }

    @Provide
    Arbitrary<double[]> awkwardValues() {
        return Arbitraries.of(0.0, 1.0, 1 + 1e-13, -7.5, 1e-30, 1e30, Double.NaN, Double.POSITIVE_INFINITY)
                .array(double[].class)
                .ofMaxSize(4);
    }

    @Property(tries = 200, seed = "1")
    void anyValuesGiveWellFormedMarkup(@ForAll("awkwardValues") double[] v, @ForAll boolean log) throws Exception {
        Plot plot = Plot.titled("t")
                .line("a", v, v)
                .steps("b", v, v)
                .band("c", v, v, v)
                .errorBars("d", v, v, v, v);
        plot.trajectory("e", v, v).bars("f", v).boxes("g", List.of(v)).histogram("h", v, 3);
        String html = (log ? plot.logX().logY() : plot).html();

        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(html)));
        assertThat(html).doesNotContain("NaN", "Infinity", "n/a");
    }
}
