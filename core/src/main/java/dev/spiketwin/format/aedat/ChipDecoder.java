package dev.spiketwin.format.aedat;

import dev.spiketwin.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Turns stored chip ids into chips. Unless it is told the numbering, the first id other than 0 settles it. */
final class ChipDecoder {
    private final Path file;
    private final AedatHeader header;
    private @Nullable ChipIds numbering;

    ChipDecoder(Path file, AedatHeader header, @Nullable ChipIds numbering) {
        this.file = file;
        this.header = header;
        this.numbering = numbering;
    }

    ChipIds numbering() {
        return numbering == null ? ChipIds.CURRENT : numbering;
    }

    int chip(long offset, int id) {
        if (numbering == null && id != 0) {
            numbering = id == 1 ? numberingOfWholeFile() : isOldId(id) ? ChipIds.OLD : ChipIds.CURRENT;
        }
        int chip = numbering().chip(id);
        if (chip < 0) {
            String expected = numbering == ChipIds.OLD ? "0, 1, 4, 8 or 12 (the numbering of 2017)" : "0 to 3";
            throw InputException.atByte(file, offset, "a spike's chip id is " + id + "; expected " + expected);
        }
        return chip;
    }

    private static boolean isOldId(int id) {
        return id == 4 || id == 8 || id == 12;
    }

    /** Id 1 exists in both numberings, so the file's other ids decide, and failing those its date. */
    private ChipIds numberingOfWholeFile() {
        BitSet ids = Files.isRegularFile(file) ? allIds() : new BitSet();
        if (ids.get(2) || ids.get(3)) {
            return ChipIds.CURRENT;
        }
        String started = header.value("Start-Time").orElse("");
        boolean early = started.compareTo("2016") > 0 && started.compareTo("2017-09") < 0;
        return early || ids.stream().anyMatch(ChipDecoder::isOldId) ? ChipIds.OLD : ChipIds.CURRENT;
    }

    private BitSet allIds() {
        BitSet ids = new BitSet();
        try (CountedInput in = new CountedInput(file)) {
            AedatHeader.read(file, in);
            new PacketScanner(file, in, (offset, storedMicros, chipId, tag) -> ids.set(chipId)).scan();
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
        return ids;
    }
}
