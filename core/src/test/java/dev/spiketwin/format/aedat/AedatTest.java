package dev.spiketwin.format.aedat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files are put together here byte by byte, apart from the writer. */
class AedatTest {
    private static final String HEADER = "#!AER-DAT3.1\r\n#Format: RAW\r\n#!END-HEADER\r\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final ByteBuffer bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);

    private AedatTest text(String text) {
        bytes.put(text.getBytes(ISO_8859_1));
        return this;
    }

    private AedatTest ints(int... values) {
        Arrays.stream(values).forEach(bytes::putInt);
        return this;
    }

    /** A full packet of data words and timestamps in turn. */
    private AedatTest packet(int type, int overflows, int... words) {
        int events = words.length / 2;
        return ints(type | (1 << 16), 8, 4, overflows, events, events, events).ints(words);
    }

    private static int spike(int chipId, int core, int neuron) {
        return 1 + 2 * core + 64 * chipId + 4096 * neuron;
    }

    private byte[] content() {
        byte[] content = new byte[bytes.position()];
        bytes.get(0, content);
        return content;
    }

    private AedatReader reader(byte[] content) throws IOException {
        return AedatReader.of(Files.write(folder.resolve("a.aedat"), content));
    }

    private List<String> read() throws IOException {
        return listed(reader(content()));
    }

    private List<String> listed(AedatReader reader) {
        List<String> spikes = new ArrayList<>();
        reader.stream((micros, address) -> spikes.add(micros + ":" + address), warnings::add);
        return spikes;
    }

    @Test
    void writer_givesTheBytesOfARealSpike() throws IOException {
        Path file = folder.resolve("a.aedat");
        AedatWriter.write(file, Spikes.of(2 * 256 + 144, 1_231_313_962));
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(file)))
                .endsWith("0d0a0c000100080000000400000000000000010000000100000001000000" + "050009002a5c6449");
    }

    @Test
    void overflowCount_extendsTheTime() throws IOException {
        text(HEADER)
                .packet(12, 2, spike(0, 0, 1), Integer.MAX_VALUE)
                .packet(0, 3, 1, 0)
                .packet(12, 3, spike(3, 3, 255), 0);
        assertThat(read()).containsExactly("6442450943:1", "6442450944:4095");
        assertThat(warnings).isEmpty();
    }

    @Test
    void foreignPacketsInvalidEventsAndSpareCapacity_areSkipped() throws IOException {
        text(HEADER).ints(3, 36, 4, 0, 1, 1, 1).ints(new int[9]);
        ints(12, 8, 4, 0, 3, 2, 1).ints(spike(0, 0, 1) - 1, 5, spike(0, 0, 2), 6, spike(0, 0, 3), 7);
        packet(12, 0).packet(12, 0, spike(0, 0, 4), 8);

        assertThat(read()).containsExactly("6:2", "8:4");
        AedatSummary summary = reader(content()).stream(SpikeSink.DISCARD, warnings::add);
        assertThat(List.of(summary.packets(), summary.foreignPackets(), summary.invalidEvents()))
                .containsExactly(4L, 1L, 1L);
    }

    @Test
    void clockReset_continuesTimeUnlessStoredTimesAreAskedFor() throws IOException {
        text(HEADER).packet(12, 0, spike(0, 0, 1), 900).packet(0, Integer.MAX_VALUE, 3, Integer.MAX_VALUE);
        packet(12, 0, spike(0, 0, 2), 50);
        AedatReader stored = reader(content()).withStoredTimes();
        Path copy = folder.resolve("copy.aedat");
        AedatWriter.write(copy, stored.header(), sink -> stored.stream(sink, warnings::add));

        assertThat(listed(stored)).containsExactly("900:1", "50:2");
        assertThat(listed(AedatReader.of(copy))).containsExactly("900:1", "950:2");
        assertThat(warnings).hasSize(3).allMatch(warning -> warning.contains("clock was reset once"));
    }

    @ParameterizedTest
    @CsvSource({
        "2019, 0 1 2 3, 0 1 2 3",
        "2019, 0 8 4 12, 0 1 2 3",
        "2019, 1 1 4, 0 0 2",
        "2019, 1 0, 1 0",
        "2017, 1 1, 0 0",
        "2017, 1 3, 1 3"
    })
    void chipIds_areToldFromTheFile(int year, String ids, String chips) throws IOException {
        text("#!AER-DAT3.1\r\n#Start-Time: " + year + "-05-12 08:34:59 (TZ+0200)\r\n#!END-HEADER\r\n");
        Arrays.stream(ids.split(" ", -1)).forEach(id -> packet(12, 0, spike(Integer.parseInt(id), 0, 0), 0));

        assertThat(read())
                .isEqualTo(Arrays.stream(chips.split(" ", -1))
                        .map(chip -> "0:" + 1024 * Integer.parseInt(chip))
                        .toList());
        assertThat(warnings).hasSize(ids.equals(chips) ? 0 : 1);
    }

    @Test
    void slightDisorder_isNoClockReset() {
        Path file = folder.resolve("a.aedat");
        AedatWriter.write(file, AedatHeader.DEFAULT, sink -> {
            sink.accept(9000, 1);
            sink.accept(8990, 2);
        });

        assertThat(listed(AedatReader.of(file))).containsExactly("9000:1", "8990:2");
        assertThat(warnings).singleElement().asString().contains("time runs backwards");
    }

    @Test
    void cursor_stopsBeforeEachTime() throws IOException {
        text(HEADER).packet(12, 0, spike(0, 0, 1), 5, spike(0, 0, 1), 7).packet(12, 0, spike(0, 0, 1), 9);
        List<Long> seen = new ArrayList<>();
        try (AedatReader.Cursor cursor = reader(content()).open()) {
            for (long until : new long[] {5, 7, 7, 100, 200}) {
                cursor.advanceTo(until, (micros, address) -> seen.add(micros));
                seen.add(-until);
            }
        }
        assertThat(seen).containsExactly(-5L, 5L, -7L, -7L, 7L, 9L, -100L, -200L);
    }

    @Test
    void chipIds_canBeFixed() throws IOException {
        text(HEADER).packet(12, 0, spike(1, 0, 5), 0);
        assertThat(listed(reader(content()).withChipIds(ChipIds.OLD))).containsExactly("0:5");
    }

    @Test
    void unknownHeaderLines_surviveByteForByte() throws IOException {
        String header = "#!AER-DAT3.1\r\n#Source 7: DYNAPSE\r\nno hash\r\n#Z\u00fcrich\r\n#!END-HEADER\r\n";
        text(header);
        Path copy = folder.resolve("copy.aedat");
        AedatWriter.write(copy, reader(content()).header(), sink -> sink.accept(0, 0));

        assertThat(Files.readString(copy, ISO_8859_1)).startsWith(header + "\f\0\7\0");
    }

    @Test
    void comment_cannotEndTheHeader() {
        Path file = folder.resolve("a.aedat");
        AedatWriter.write(file, AedatHeader.DEFAULT.withComment("a\r\n#!END-HEADER"), sink -> sink.accept(3, 4));
        assertThat(listed(AedatReader.of(file))).containsExactly("3:4");
    }

    @Test
    void cutAnywhere_keepsEveryWholeSpikeAndWarns() throws IOException {
        text(HEADER).packet(12, 0, spike(0, 0, 1), 1, spike(0, 0, 2), 2).packet(12, 0, spike(0, 0, 3), 3);
        byte[] whole = content();
        for (int kept = 1; kept < 80; kept++) {
            int length = kept;
            warnings.clear();
            List<String> spikes = listed(reader(Arrays.copyOf(whole, HEADER.length() + length)));
            assertThat(spikes).hasSize((int)
                    IntStream.of(36, 44).filter(end -> end <= length).count());
            assertThat(String.join("", warnings).contains("byte " + (HEADER.length() + (length < 44 ? 0 : 44))))
                    .isEqualTo(length != 44);
        }
    }

    @Test
    void zerosLeftByACrash_countAsACut() throws IOException {
        text(HEADER).packet(12, 0, spike(0, 0, 1), 1).ints(new int[100]);
        assertThat(read()).containsExactly("1:1");
        assertThat(warnings).singleElement().asString().contains("cut off");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 32780, 0, compressed",
        "4, 0, 4, event size is 0",
        "8, 0, 8, timestamp offset is 0",
        "12, -1, 12, overflow count is -1",
        "16, 2147483647, 0, claims 2147483647 events",
        "20, 2, 20, event count is 2",
        "28, 9, 28, core is 4",
        "28, 321, 28, chip id is 5",
        "28, 1048577, 28, neuron is 256",
        "32, -7, 32, timestamp is -7"
    })
    void damage_isNamedByItsByte(int offset, int value, int named, String problem) {
        text(HEADER).packet(12, 0, spike(0, 0, 1), 1);
        bytes.putInt(HEADER.length() + offset, value);
        assertThatThrownBy(this::read).hasMessageContainingAll("byte " + (HEADER.length() + named) + ":", problem);
    }

    @ParameterizedTest
    @CsvSource({
        "'', not an AEDAT recording",
        "#!AER-DAT2.0|, version is 2.0",
        "#!AER-DAT3.1|#Format: SerializedTS|, byte 14: the format is SerializedTS",
        "#!AER-DAT3.1|#Format: RAW|, header has no end"
    })
    void badHeader_isRefused(String header, String problem) {
        assertThatThrownBy(text(header.replace("|", "\r\n"))::read).hasMessageContaining(problem);
    }

    @Test
    void randomSpikes_surviveWritingAcrossWrapsAndFullPackets() {
        Random random = new Random(1);
        Path file = folder.resolve("a.aedat");
        for (int maxGap : new int[] {1, 3, 20_000, Integer.MAX_VALUE}) {
            Spikes.Builder spikes = Spikes.builder();
            long micros = (1L << 31) - 5000;
            for (int i = 0; i < 10_000; i++) {
                micros += random.nextInt(maxGap);
                spikes.accept(micros, random.nextInt(4096));
            }
            AedatWriter.write(file, spikes.build());
            assertThat(AedatReader.of(file).read(warnings::add)).isEqualTo(spikes.build());
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void randomDamage_isReadOrRefusedByByte() throws IOException {
        text(HEADER)
                .packet(12, 0, spike(1, 0, 1), 1, spike(0, 2, 2), 2)
                .packet(0, 0, 3, 0)
                .packet(12, 0, spike(3, 0, 3), 3);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            byte[] damaged = content();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                assertThat(reader(damaged).read(warnings::add).counts(4096)).hasSize(4096);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(", byte ");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 450);
    }
}
