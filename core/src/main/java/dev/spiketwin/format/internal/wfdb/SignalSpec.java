package dev.spiketwin.format.internal.wfdb;

import java.util.OptionalInt;

/**
 * One signal line of a header. A physical value is {@code (digital - baseline) / gain}.
 *
 * @param skewFrames how many frames late the signal is stored
 * @param checksum the sum of the stored samples, modulo 65536
 */
record SignalSpec(
        String fileName,
        SampleFormat format,
        int samplesPerFrame,
        long skewFrames,
        long byteOffset,
        double gain,
        long baseline,
        String unit,
        int initialValue,
        OptionalInt checksum,
        String name) {

    boolean isStored() {
        return format != SampleFormat.NULL && !fileName.equals(Header.NOTHING);
    }
}
