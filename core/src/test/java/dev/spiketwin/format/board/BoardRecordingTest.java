package dev.spiketwin.format.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Span;
import dev.spiketwin.detect.internal.RecordedSpikes;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.format.aedat.AedatWriter;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stand-in board, whose neurons echo their sources after 0.2 ms, makes the right answer known exactly. */
class BoardRecordingTest {
    private static final int FROM_MILLIS = 10_000;
    private static final int TO_MILLIS = 100_000;
    private static final int ECHO = 104;
    private static final Excerpt EXCERPT = excerpt(1);

    /** An event every millisecond, but for a long silence. Its times keep clear of the slates' events. */
    private static final Spikes INPUT = Stimulus.regular(Markers.UP, 50_000, 1000)
            .then(5_001_000, Stimulus.regular(Markers.UP, 35_000, 1000))
            .delayed(1000L * FROM_MILLIS + 500)
            .events();

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final List<GeneratorProgram> programs = new ArrayList<>();
    private final List<Slate> slates = new ArrayList<>();

    private static Excerpt excerpt(long seed) {
        return Excerpt.of(
                "noise",
                Signal.of("x", "", 100, new Random(seed).doubles(12_000).toArray()));
    }

    @BeforeEach
    void export() {
        StimulusSplitter splitter = new StimulusSplitter(
                FROM_MILLIS,
                (from, to) -> new Slate(from, to, 20_000, 99_000, Slate.codeOf(EXCERPT.signal(), from), (short) 0),
                (slate, program) -> {
                    slates.add(slate);
                    programs.add(program);
                });
        INPUT.forEach(splitter);
        splitter.finish(TO_MILLIS);
    }

    private Spikes played(int program, long atMicros) {
        List<Connection> lines = Stream.concat(
                        Markers.STANDARD.connections().stream(), SlateCode.connections().stream())
                .toList();
        Spikes events = programs.get(program).events(900).shifted(atMicros + 200);
        return Spikes.merge(lines.stream()
                .map(line -> Spikes.of(
                        line.target().index(),
                        events.timesMicrosOf(GeneratorAddress.of(line.source()).code())))
                .toList());
    }

    private Path file(String name, Spikes... parts) {
        AedatWriter.write(folder.resolve(name), Spikes.merge(List.of(parts)));
        return folder.resolve(name);
    }

    private Excerpt attached(Excerpt excerpt, Path... files) {
        return BoardRecording.read(List.of(files), warnings::add).attachTo(excerpt);
    }

    private void assertEchoesTheInput(long fromMicros, Path... files) {
        List<SplicedSpikes> stretches = SplicedSpikes.splice(Stream.of(files)
                .flatMap(file -> Playing.findIn(file, warnings::add).stream())
                .toList());
        assertThat(stretches).extracting(SplicedSpikes::span).containsExactly(new Span(10, 100));
        Spikes.Builder spikes = Spikes.builder();
        try (RecordedSpikes.Playback playback = stretches.get(0).open(fromMicros)) {
            for (long micros = fromMicros; micros < 110_000_000; micros += 777_777) {
                playback.advanceTo(micros, spikes);
            }
        }
        assertThat(spikes.build().filter(address -> address == ECHO))
                .isEqualTo(
                        INPUT.between(fromMicros, Long.MAX_VALUE).shifted(200).mapAddresses(code -> ECHO));
    }

    @Test
    void longInput_isSplitIntoFullFilesThatOverlap() {
        assertThat(programs).hasSize(3).hasSameSizeAs(slates);
        assertThat(programs.get(0).size()).isBetween(32_500, 32_767);
        assertThat(slates.get(1).fromMillis()).isEqualTo(slates.get(0).toMillis() - 3000);
        assertThat(slates).doesNotHaveDuplicates();
    }

    @Test
    void playings_inAnyOrderWithAnyPausesAndClocks_comeBackOnTheSignalsTime() {
        long wrapMicros = 1L << 31;
        Path first = file("a.aedat", played(2, wrapMicros - 7_000_003), played(0, wrapMicros + 900_000_001));
        Path second = file("b.aedat", played(1, 5), played(1, 60_000_000));

        assertEchoesTheInput(0, first, second);
        assertEchoesTheInput(55_000_000, first, second);
        assertThat(warnings).isEmpty();
    }

    @Test
    void deadAndRestlessMarkerNeurons_areOutvoted() {
        Random random = new Random(1);
        Spikes.Builder restless = Spikes.builder();
        for (long micros = 0; micros < 150_000_000; micros += 5000 + random.nextInt(10_000)) {
            restless.accept(micros, 210 + random.nextInt(10));
        }
        Spikes all = Spikes.merge(List.of(played(0, 1_000_000), played(1, 50_000_000), played(2, 100_000_000)));

        assertEchoesTheInput(0, file("a.aedat", all.filter(address -> address / 10 != 20), restless.build()));
        assertThat(warnings).isEmpty();
    }

    @Test
    void slate_isReadOnEverySpecimenOfTheTwin() {
        Slate slate = new Slate(0x7FFF_0000, 0x7FFF_0100, -1, 0x55AA_55AA, (short) -1, (short) 0);
        DynapseConfig markers = new DynapseConfig(
                SlateCode.connections(), BoardBiases.SILENT.with(Markers.STANDARD.core(), Markers.BIASES));
        for (int chipSeed = 1; chipSeed <= 15; chipSeed++) {
            DynapseTwin twin = DynapseTwin.builder().chipSeed(chipSeed).build(markers);
            twin.inject(SlateCode.stimulus(slate).events().shifted(200_000));
            SlateReader reader = SlateReader.of(sink -> twin.advanceTo(1_300_000, sink));

            assertThat(reader.startsMicros()).hasSize(1);
            long startMicros = reader.startsMicros().get(0);
            assertThat(startMicros - SlateCode.START_MICROS).isBetween(200_000L, 201_000L);
            assertThat(reader.slate(startMicros)).contains(slate);
            assertThat(reader.stoppedOnTime(startMicros, slate)).isTrue();
        }
    }

    @Test
    void excerpt_shrinksToWhatWasExportedWithoutItsLeadIn() {
        Path file = file("a.aedat", played(0, 0), played(1, 50_000_000), played(2, 100_000_000));

        assertThat(attached(EXCERPT.between(30, 90), file).span()).isEqualTo(new Span(30, 90));
        assertThat(warnings).isEmpty();
        assertThat(attached(EXCERPT, file).span()).isEqualTo(new Span(20, 99));
        assertThat(warnings).singleElement().asString().contains("only from 20 s to 99 s");
        assertThatThrownBy(() -> attached(EXCERPT.between(0, 15), file)).hasMessageContaining("covers 20 s to 99 s");
    }

    @Test
    void missingFile_isAnErrorOnlyIfItsPartIsNeeded() {
        Path file = file("a.aedat", played(0, 0), played(2, 100_000_000));

        assertThatThrownBy(() -> attached(EXCERPT, file))
                .hasMessageContaining("lacks noise from " + slates.get(0).toMillis() / 1e3 + " s");
        assertThat(attached(EXCERPT.between(20, 40), file).span()).isEqualTo(new Span(20, 40));
    }

    @Test
    void playingStoppedEarly_isUsedAsFarAsItWent() {
        Path file = file("a.aedat", played(0, 0).between(0, 15_002_000), Spikes.of(ECHO, 30_000_000));

        assertThat(attached(EXCERPT, file).span()).isEqualTo(new Span(20, 24.999));
        assertThat(warnings.get(0)).contains("no stop trigger");
    }

    @Test
    void recordingOfSomethingElse_isRefused() {
        assertThatThrownBy(() -> attached(excerpt(2), file("a.aedat", played(0, 0))))
                .hasMessageContaining("another signal");
        assertThatThrownBy(() -> attached(EXCERPT, file("b.aedat", played(0, 0).between(100_000, 9_000_000))))
                .hasMessageContainingAll("b.aedat", "no playing of an exported stimulus");
    }

    /** Recordings that users have kept hold this layout, so it must never change. */
    @Test
    void slate_keepsItsLayoutAndNoticesAnyWrongBit() {
        Slate slate = new Slate(1, 2, 3, 4, (short) 5, (short) 6);
        assertThat(HexFormat.of().formatHex(slate.toBytes()))
                .isEqualTo("010000000100000002000000030000000400050006c5c6");
        assertThat(Slate.of(slate.toBytes())).contains(slate);
        for (int bit = 0; bit < 8 * Slate.BYTES; bit++) {
            byte[] damaged = slate.toBytes();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(Slate.of(damaged)).isEmpty();
        }
    }
}
