package dev.spiketwin.format;

/** What a file holds; see {@link Records#kindOf}. */
public enum FileKind {
    /** For {@link Records#open}. */
    SIGNALS,
    /** For {@link AnnotationFiles#read}. */
    ANNOTATIONS,
    /** For {@link dev.spiketwin.format.csv.SpikeCsv#read}. */
    SPIKES
}
