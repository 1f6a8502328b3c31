package dev.spiketwin.studies.nilsson.keywords;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One recording of the Free Spoken Digit Dataset. */
record Take(int digit, String speaker, int number) {
    static final int DIGITS = 10;
    static final int PER_SPEAKER_AND_DIGIT = 50;
    static final List<String> TRAINING_SPEAKERS = List.of("george", "jackson", "lucas", "nicolas");
    static final List<String> TEST_SPEAKERS = List.of("theo", "yweweler");

    /** The first few takes of each digit by each speaker. */
    static List<Take> first(int count) {
        return Stream.concat(TRAINING_SPEAKERS.stream(), TEST_SPEAKERS.stream())
                .flatMap(speaker ->
                        IntStream.range(0, DIGITS * count).mapToObj(i -> new Take(i / count, speaker, i % count)))
                .toList();
    }

    boolean isTest() {
        return TEST_SPEAKERS.contains(speaker);
    }

    String fileName() {
        return digit + "_" + speaker + "_" + number + ".wav";
    }
}
