package dev.spiketwin.format.aedat;

import dev.spiketwin.InputException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The 28 bytes before each packet's events. */
record PacketHeader(
        int type,
        int source,
        int eventBytes,
        int timestampOffset,
        int overflows,
        int capacity,
        int present,
        int valid) {
    static final int BYTES = 28;
    static final int SPECIAL = 0;
    static final int SPIKE = 12;

    /** Spikes and special events alike are a data word and a timestamp. */
    static final int EVENT_BYTES = 8;

    static final int TIMESTAMP_BITS = 31;
    static final int CLOCK_RESET_CODE = 1;

    private static final int TIMESTAMP_OFFSET = 4;
    private static final int COMPRESSED = 0x8000;

    static PacketHeader full(int type, int source, int overflows, int events) {
        return new PacketHeader(type, source, EVENT_BYTES, TIMESTAMP_OFFSET, overflows, events, events, events);
    }

    static PacketHeader read(CountedInput in) {
        return new PacketHeader(
                in.unsignedShort(),
                in.unsignedShort(),
                in.signedInt(),
                in.signedInt(),
                in.signedInt(),
                in.signedInt(),
                in.signedInt(),
                in.signedInt());
    }

    void writeTo(ByteBuffer out) {
        out.putShort((short) type).putShort((short) source).putInt(eventBytes).putInt(timestampOffset);
        out.putInt(overflows).putInt(capacity).putInt(present).putInt(valid);
    }

    boolean isBlank() {
        return (type | source | eventBytes | timestampOffset | overflows | capacity | present | valid) == 0;
    }

    boolean isOurs() {
        return type == SPIKE || type == SPECIAL;
    }

    long bodyBytes() {
        return (long) capacity * eventBytes;
    }

    void validate(Path file, long start) {
        if ((type & COMPRESSED) != 0) {
            throw InputException.atByte(file, start, "the packet is compressed or damaged; expected RAW packets");
        }
        if (eventBytes <= 0 || (isOurs() && eventBytes != EVENT_BYTES)) {
            throw field(file, start + 4, "event size", eventBytes, isOurs() ? "8 bytes" : "1 byte or more");
        }
        if (isOurs() && timestampOffset != TIMESTAMP_OFFSET) {
            throw field(file, start + 8, "timestamp offset", timestampOffset, "4");
        }
        if (overflows < 0) {
            throw field(file, start + 12, "overflow count", overflows, "0 or more");
        }
        if (capacity < 0) {
            throw field(file, start + 16, "capacity", capacity, "0 or more");
        }
        if (present < 0 || present > capacity) {
            throw field(file, start + 20, "event count", present, "0 to its capacity of " + capacity);
        }
        if (valid < 0 || valid > present) {
            throw field(file, start + 24, "count of valid events", valid, "0 to its " + present + " events");
        }
    }

    private static InputException field(Path file, long offset, String name, int value, String expected) {
        return InputException.atByte(file, offset, "the packet's " + name + " is " + value + "; expected " + expected);
    }
}
