package dev.spiketwin;

/** Hears how far a long job has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
    Progress IGNORED = (stage, done, total) -> {};

    void report(String stage, long done, long total);
}
