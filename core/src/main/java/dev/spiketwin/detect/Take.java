package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.detect.internal.ReservoirDesign;
import java.util.function.DoubleToIntFunction;

/**
 * A few minutes of a lesson, as they are or disturbed, to be played to one specimen of the reservoir.
 *
 * @param weight how much its rows count
 * @param undisturbed whether the signal is the one that was recorded
 * @param blockAt the block of cross-validation that a time belongs to
 */
record Take(
        Lesson lesson,
        Excerpt excerpt,
        Encoding encoding,
        ReservoirDesign reservoir,
        double weight,
        boolean undisturbed,
        DoubleToIntFunction blockAt) {

    boolean teaches(double timeSeconds) {
        return excerpt.span().contains(timeSeconds) && lesson.teaches(timeSeconds);
    }

    FrameTape play() {
        FrameTape tape = new FrameTape(reservoir.channelCount());
        Span played = excerpt.played(encoding.leadInSeconds());
        FrameMaker.Source source = FrameMaker.Source.of(excerpt, played);
        try (FrameMaker frames = new FrameMaker(encoding, reservoir, source, DetectorListener.IGNORED, tape)) {
            excerpt.forEachSample(played, frames::accept);
        }
        return tape;
    }
}
