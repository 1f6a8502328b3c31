package dev.spiketwin.format.internal.edf;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.BinaryFile;
import dev.spiketwin.format.internal.Limits;
import dev.spiketwin.format.internal.Readers;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Opens an EDF file. The pauses of an interrupted EDF+ recording become missing samples. */
public final class EdfReader {
    private static final int MIN_READ_BYTES = 4096;
    private static final int MAX_READ_BYTES = 1 << 15;

    /** Starts are written with few decimals, so smaller steps between data records are rounding. */
    private static final double START_TOLERANCE_SECONDS = 1e-4;

    private final Path path;
    private final EdfHeader header;
    private final List<Run> runs = new ArrayList<>();

    /** Data records that follow one another without a pause. */
    private record Run(long firstRecord, double startSeconds) {}

    private EdfReader(Path path, EdfHeader header) {
        this.path = path;
        this.header = header;
        runs.add(new Run(0, 0));
    }

    public static RecordSource open(Path path, Consumer<String> warnings) {
        try (BinaryFile file = new BinaryFile(path)) {
            EdfHeader header = new EdfHeader(file, warning -> warnings.accept(path + ": " + warning));
            return new EdfReader(path, header).source(file);
        }
    }

    private RecordSource source(BinaryFile file) {
        AnnotationLists lists = new AnnotationLists(file, header);
        boolean annotated = !header.annotationSignals.isEmpty();
        boolean timed = annotated && header.records > 0 && !header.signals.isEmpty();
        if (header.isInterrupted() && !annotated) {
            throw InputException.in(path, "it is interrupted (EDF+D) but has no annotation signal to give the times");
        }
        if (header.isInterrupted() && timed) {
            findRuns(lists);
        }
        List<Signal> channels = header.signals.stream().map(this::channel).toList();
        double rateHz = channels.stream().mapToDouble(Signal::rateHz).max().orElse(Double.NaN);
        RecordSource source = RecordSource.of(header.format(), channels, List.of(path), rateHz)
                .withOrigin(header.origin(timed ? lists.startOf(0).doubleValue() : 0));
        return annotated ? source.withAnnotations(this::annotations) : source;
    }

    private List<Annotation> annotations() {
        try (BinaryFile file = new BinaryFile(path)) {
            return new AnnotationLists(file, header).annotations(path);
        }
    }

    private void findRuns(AnnotationLists lists) {
        double first = lists.startOf(0).doubleValue();
        double recordSeconds = header.recordSeconds.doubleValue();
        int fastest = header.signals.stream()
                .mapToInt(EdfHeader.Channel::samples)
                .max()
                .orElseThrow();
        for (long record = 1; record < header.records; record++) {
            Run run = runs.get(runs.size() - 1);
            double start = lists.startOf(record).doubleValue() - first;
            double pause = start - run.startSeconds() - (double) (record - run.firstRecord()) * recordSeconds;
            double missingSamples = (start / recordSeconds - (double) record) * fastest;
            if (pause < -START_TOLERANCE_SECONDS
                    || missingSamples > (double) Limits.maxMissingSamples(header.records * fastest)) {
                throw InputException.atByte(
                        path,
                        header.offsetOf(record, header.annotationSignals.get(0)),
                        "data record " + record + " starts at " + Texts.number(start) + " s, "
                                + (pause < 0 ? "before the one above it ends" : "too late for a pause"));
            }
            if (pause > START_TOLERANCE_SECONDS) {
                Limits.requireRoomForGap(runs.size(), path);
                runs.add(new Run(record, start));
            }
        }
    }

    private Signal channel(EdfHeader.Channel signal) {
        double rateHz = header.rateHz(signal);
        long sampleCount = endOfRun(signal, runs.size() - 1, runStarts(signal));
        return new StoredSignal(signal.name(), signal.unit(), rateHz, sampleCount, firstSample -> {
            long[] starts = runStarts(signal);
            return Readers.joined(firstSample, sampleCount, sample -> piece(signal, starts, sample));
        });
    }

    private long[] runStarts(EdfHeader.Channel signal) {
        long[] starts = new long[runs.size()];
        double rateHz = header.rateHz(signal);
        for (int i = 1; i < starts.length; i++) {
            starts[i] = Math.max(
                    endOfRun(signal, i - 1, starts), Math.round(runs.get(i).startSeconds() * rateHz));
        }
        return starts;
    }

    private long endOfRun(EdfHeader.Channel signal, int run, long[] starts) {
        long endRecord = run + 1 < runs.size() ? runs.get(run + 1).firstRecord() : header.records;
        return starts[run] + (endRecord - runs.get(run).firstRecord()) * signal.samples();
    }

    private SampleReader piece(EdfHeader.Channel signal, long[] starts, long sample) {
        int run = Readers.pieceAt(starts, sample);
        long end = endOfRun(signal, run, starts);
        if (sample >= end) {
            return Readers.missing(starts[run + 1] - sample);
        }
        long stored = runs.get(run).firstRecord() * signal.samples() + sample - starts[run];
        return new RunReader(signal, stored, stored + end - sample);
    }

    private final class RunReader implements SampleReader {
        private final BinaryFile file = new BinaryFile(path);
        private final EdfHeader.Channel signal;
        private final long end;
        private long next;
        private long chunkOffset;
        private ByteBuffer chunk = ByteBuffer.allocate(0);

        RunReader(EdfHeader.Channel signal, long first, long end) {
            this.signal = signal;
            this.next = first;
            this.end = end;
        }

        @Override
        public int read(double[] buffer) {
            int count = (int) Math.min(buffer.length, end - next);
            for (int i = 0; i < count; i++, next++) {
                int place = (int) (next % signal.samples());
                long offset = header.offsetOf(next / signal.samples(), signal) + (long) place * header.sampleBytes;
                if (offset + header.sampleBytes > chunkOffset + chunk.limit()) {
                    load(offset, signal.samples() - place);
                }
                int at = (int) (offset - chunkOffset);
                int digital = header.sampleBytes == 2
                        ? chunk.getShort(at)
                        : (chunk.getShort(at) & 0xFFFF) | chunk.get(at + 2) << 16;
                buffer[i] = (digital - signal.baseline()) / signal.gain();
            }
            return count;
        }

        @Override
        public void close() {
            file.close();
        }

        /** Reads ahead, because some converters write a data record for every sample. */
        private void load(long offset, int samplesLeftInRecord) {
            int wanted = Math.min(MAX_READ_BYTES, samplesLeftInRecord * header.sampleBytes);
            chunkOffset = offset;
            chunk = file.read(
                    offset, (int) Math.max(wanted, Math.min(MIN_READ_BYTES, file.size() - offset)), "the samples");
        }
    }
}
