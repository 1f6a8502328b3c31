package dev.spiketwin.format.internal;

import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.Records;

/** What a file holds; see {@link Records#internalKindOf}. */
public enum FileKind {
    /** For {@link Records#open}. */
    SIGNALS,
    /** For {@link AnnotationFiles#read}. */
    ANNOTATIONS,
    /** For {@link dev.spiketwin.format.csv.SpikeCsv#read}. */
    SPIKES
}
