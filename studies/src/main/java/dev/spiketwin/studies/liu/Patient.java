package dev.spiketwin.studies.liu;

import java.util.List;

/**
 * A record of Liu's ECG experiment, with the settings of his notebooks and the F1 of his Table 4.1.
 *
 * @param startSeconds where his ten minutes of training begin; five of test follow
 * @param delaySeconds how long after a beat he read the traces
 */
record Patient(
        String record, int startSeconds, double traceRatePerSecond, double delaySeconds, double boardF1, double esnF1) {
    static final int TRAINING_SECONDS = 600;
    static final int TEST_SECONDS = 300;

    static final List<Patient> ALL = List.of(
            new Patient("106", 600, 5, 0, 0.8205, 0.9722),
            new Patient("119", 600, 5, 0.1, 0.9694, 0.9955),
            new Patient("200", 300, 5, 0.3, 0.9464, 0.9882),
            new Patient("201", 240, 10, 0.1, 0.9571, 0.9857),
            new Patient("203", 300, 10, 0.1, 0.7476, 0.9492),
            new Patient("223", 540, 15, 0.1, 0.8019, 0.9858),
            new Patient("233", 540, 5, 0.3, 0.9534, 0.9960));

    /** His board's best record and its worst. */
    static final List<Patient> EXTREMES = List.of(ALL.get(1), ALL.get(4));

    String header() {
        return "mitdb/" + record + ".hea";
    }

    int testStartSeconds() {
        return startSeconds + TRAINING_SECONDS;
    }
}
