package dev.spiketwin.studies;

import java.util.List;

/** A published experiment, run again on the twin. {@link StudyResult#of} runs it. */
public interface Study {
    /** Its name on the command line, such as "pulse-chirp". */
    String name();

    /** Where it was published, such as "Liu 2019, section 3.2". */
    String source();

    /** What it shows, in a sentence short enough for a listing. */
    String summary();

    /** The files or folders that it cannot run without, relative to the data folder, such as "mitdb/106.hea". */
    default List<String> dataNeeded() {
        return List.of();
    }

    /** Does the experiment, and gives the run its checks and plots. */
    void run(StudyRun run);
}
