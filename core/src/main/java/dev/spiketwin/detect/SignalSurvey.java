package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.SampleReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** A cheap pass over an excerpt before training: its checksum, its typical height and the stretches that are lost. */
final class SignalSurvey implements DoubleConsumer {
    private final MessageDigest digest = Checksums.newDigest();
    private final ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
    private final Conditioner conditioner;
    private final double rateHz;
    private long nextSample;
    private double sumOfLogHeights;
    private long heightCount;

    private SignalSurvey(Excerpt excerpt, Encoding encoding, Consumer<SignalLoss> losses) {
        rateHz = excerpt.signal().rateHz();
        conditioner = new Conditioner(encoding.withExpectedHeight(0), rateHz, losses);
        nextSample = excerpt.firstSampleFrom(excerpt.span().fromSeconds());
    }

    /** What the pass found. */
    record Result(double typicalHeight, String sha256) {}

    static Result of(Excerpt excerpt, Encoding encoding, Consumer<SignalLoss> losses) {
        requireVaries(excerpt);
        SignalSurvey survey = new SignalSurvey(excerpt, encoding, losses);
        excerpt.forEachSample(excerpt.span(), survey);
        survey.conditioner.finish(excerpt.span().toSeconds());
        for (Annotation annotation : excerpt.annotations()) {
            if (excerpt.span().contains(annotation.timeSeconds())) {
                String line = Math.round(1e6 * annotation.timeSeconds()) + "," + annotation.label() + "\n";
                survey.digest.update(line.getBytes(StandardCharsets.UTF_8));
            }
        }
        return new Result(
                survey.heightCount == 0 ? 0 : StrictMath.exp(survey.sumOfLogHeights / (double) survey.heightCount),
                Checksums.finish(survey.digest));
    }

    /** Refuses an excerpt in which nothing could be detected. It stops reading at the first change. */
    static void requireVaries(Excerpt excerpt) {
        long first = excerpt.firstSampleFrom(excerpt.span().fromSeconds());
        long remaining = excerpt.firstSampleFrom(excerpt.span().toSeconds()) - first;
        double level = Double.NaN;
        double[] chunk = new double[256];
        try (SampleReader reader = excerpt.signal().open(first)) {
            for (int count = reader.read(chunk); count > 0 && remaining > 0; count = reader.read(chunk)) {
                for (int i = 0; i < count && remaining > 0; i++, remaining--) {
                    if (Conditioner.isPresent(chunk[i])) {
                        if (chunk[i] != level && !Double.isNaN(level)) {
                            return;
                        }
                        level = chunk[i];
                    }
                }
            }
        }
        throw new InputException(
                excerpt.name() + ": channel " + excerpt.signal().name()
                        + (Double.isNaN(level) ? " has only missing samples" : " is flat at " + level) + " from "
                        + excerpt.span() + "; choose another channel or span");
    }

    @Override
    public void accept(double sample) {
        digest.update(bytes.putLong(0, Double.doubleToLongBits(sample + 0.0)).array());
        conditioner.next((double) nextSample / rateHz, sample);
        if (++nextSample % (long) Math.ceil(rateHz) == 0 && conditioner.height() > 0) {
            sumOfLogHeights += StrictMath.log(conditioner.height());
            heightCount++;
        }
    }
}
