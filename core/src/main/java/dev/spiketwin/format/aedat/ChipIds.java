package dev.spiketwin.format.aedat;

/** How a recording numbers the four chips. */
public enum ChipIds {
    /** U0 to U3 are 0 to 3, as since September 2017. */
    CURRENT,
    /** U0 to U3 are 0, 8, 4 and 12; before late August 2017 U0 was 1. */
    OLD;

    /** The chip that a stored id stands for, or -1 if this numbering has no such id. */
    int chip(int id) {
        if (this == CURRENT) {
            return id <= 3 ? id : -1;
        }
        return switch (id) {
            case 0, 1 -> 0;
            case 8 -> 1;
            case 4 -> 2;
            case 12 -> 3;
            default -> -1;
        };
    }
}
