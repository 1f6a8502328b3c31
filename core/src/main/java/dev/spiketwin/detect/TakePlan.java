package dev.spiketwin.detect;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.detect.internal.ReservoirDesign;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;

/**
 * Cuts lessons into takes, and adds disturbed copies so that the readouts learn to ignore polarity, noise, errors of
 * scale and, for a portable model, the specimen. Little material gets every kind of copy; much gets them by turns.
 */
final class TakePlan {
    static final int BLOCKS = 5;

    /** From this many on, whole lessons are held out in cross-validation instead of stretches of time. */
    static final int MANY_LESSONS = 3;

    private static final double TAKE_SECONDS = 300;
    private static final double LITTLE_SECONDS = 2400;
    private static final int TURNS = 4;
    private static final int PORTABLE_ROUNDS = 2;
    private static final double INVERTED_WEIGHT = 0.25;
    private static final double NOISY_WEIGHT = 0.25;

    /** In typical heights. */
    private static final double NOISE_LEVEL = 0.1;

    private static final double MAX_SCALE_ERROR = 1.3;

    private record Copy(boolean inverted, boolean noisy, double weight) {
        static final Copy CLEAN = new Copy(false, false, 1);
    }

    private final TrainerSettings settings;
    private final Encoding encoding;
    private final ReservoirDesign reservoir;
    private final List<Take> takes = new ArrayList<>();

    private TakePlan(TrainerSettings settings, Encoding encoding, ReservoirDesign reservoir) {
        this.settings = settings;
        this.encoding = encoding;
        this.reservoir = reservoir;
    }

    /** The takes of lessons whose signals have the given typical heights. */
    static List<Take> of(
            TrainerSettings settings,
            Encoding encoding,
            ReservoirDesign reservoir,
            List<Lesson> lessons,
            double[] heights) {
        TakePlan plan = new TakePlan(settings, encoding, reservoir);
        double seconds = lessons.stream()
                .mapToDouble(lesson -> lesson.excerpt.span().durationSeconds())
                .sum();
        for (int i = 0; i < lessons.size(); i++) {
            plan.add(lessons.get(i), heights[i], seconds <= LITTLE_SECONDS, blocksOf(lessons, i));
        }
        return plan.takes;
    }

    private static DoubleToIntFunction blocksOf(List<Lesson> lessons, int index) {
        Lesson lesson = lessons.get(index);
        return lessons.size() >= MANY_LESSONS
                ? time -> index % BLOCKS
                : time -> BLOCKS * lesson.nearest(time) / lesson.timesSeconds.length;
    }

    private void add(Lesson lesson, double height, boolean little, DoubleToIntFunction blockAt) {
        // A lesson gets the same copies whichever others it is trained with.
        RandomStream random = Seeds.random(Seeds.derive(settings.noiseSeed, lesson.timesSeconds.length), "takes");
        int firstTurn = random.nextInt(TURNS);
        Span span = lesson.excerpt.span();
        int pieces = (int) Math.ceil(span.durationSeconds() / TAKE_SECONDS - 0.1);
        double seconds = span.durationSeconds() / Math.max(1, pieces);
        for (int i = 0; i < Math.max(1, pieces); i++) {
            Excerpt piece =
                    lesson.excerpt.between(span.fromSeconds() + i * seconds, span.fromSeconds() + (i + 1) * seconds);
            // A board recorded the signal once, as it was.
            for (Copy copy :
                    piece.recording().isPresent() ? List.of(Copy.CLEAN) : copies(little, (firstTurn + i) % TURNS)) {
                takes.add(take(lesson, piece, copy, height, blockAt, random.nextLong()));
            }
        }
    }

    private List<Copy> copies(boolean little, int turn) {
        boolean invert = !settings.fixedPolarity;
        List<Copy> copies = new ArrayList<>();
        for (int round = 0; round < (settings.portable && little ? PORTABLE_ROUNDS : 1); round++) {
            copies.add(Copy.CLEAN);
            if (little) {
                copies.add(new Copy(false, true, NOISY_WEIGHT));
                if (invert) {
                    copies.add(new Copy(true, round > 0, INVERTED_WEIGHT));
                }
            } else if (turn == 0) {
                copies.add(new Copy(false, true, TURNS * NOISY_WEIGHT));
            } else if (turn == 2 && invert) {
                copies.add(new Copy(true, false, TURNS * INVERTED_WEIGHT));
            }
        }
        return copies;
    }

    private Take take(Lesson lesson, Excerpt piece, Copy copy, double height, DoubleToIntFunction blockAt, long seed) {
        double scaleError =
                StrictMath.pow(MAX_SCALE_ERROR, 2 * Seeds.random(seed, "scale").nextDouble() - 1);
        ReservoirDesign specimen = settings.portable && reservoir instanceof ReservoirDesign.Chip chip
                ? chip.withSeeds(Seeds.derive(seed, chip.chipSeed()), chip.noiseSeed())
                : reservoir;
        Disturbance signal = new Disturbance(
                piece.signal(), copy.inverted() ? -1 : 1, copy.noisy() ? NOISE_LEVEL * height : 0, seed);
        return new Take(
                lesson,
                piece.withSignal(signal),
                encoding.withThreshold(encoding.threshold() * (copy.noisy() ? scaleError : 1)),
                specimen,
                copy.weight(),
                copy.equals(Copy.CLEAN),
                blockAt);
    }
}
