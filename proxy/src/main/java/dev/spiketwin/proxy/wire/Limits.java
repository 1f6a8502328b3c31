package dev.spiketwin.proxy.wire;

/** The caps on what a request may ask for. docs/service.md lists them. */
public final class Limits {
    public static final int BODY_BYTES = 8 << 20;
    public static final int MESSAGE_BYTES = 1 << 20;
    public static final int JSON_DEPTH = 32;
    public static final int JSON_TOKENS = 2_000_000;
    public static final int BATCH_SPIKES = 100_000;

    /** For each port, and likewise the samples for each signal. */
    public static final int QUEUED = 1_000_000;

    public static final long RUN_US = 3_600_000_000L;

    /** Thirty years, which JavaScript's numbers still hold exactly. */
    public static final long MODEL_TIME_US = 1_000_000_000_000_000L;

    public static final int SYSTEMS = 1000;
    public static final int MODELS = 1000;
    public static final int STREAMS = 2000;

    /** Of ports, of encoders and of read-outs, in one system. */
    public static final int PARTS = 64;

    public static final int PAGE_EVENTS = 1000;

    private Limits() {}
}
