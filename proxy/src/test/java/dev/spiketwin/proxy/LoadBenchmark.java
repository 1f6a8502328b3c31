package dev.spiketwin.proxy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.GarbageCollectorMXBean;
import com.sun.management.GcInfo;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import dev.spiketwin.format.Records;
import dev.spiketwin.signal.Signal;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import javax.management.MBeanServerConnection;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/**
 * Streams ECG in real time into a real server, over a WebSocket for each stream, and measures how late its events come.
 * Not a test, and one file, so that Java runs it from source; docs/service.md has the command.
 *
 * <p>Arguments: LAUNCHER MODEL RECORD [STREAMS [SECONDS [CHUNK_MS]]]
 */
public final class LoadBenchmark {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long SECOND_NANOS = 1_000_000_000;

    /** The streams join one by one over this time. No event is left out as a warm-up. */
    private static final long JOINING_NANOS = 10 * SECOND_NANOS;

    private static final int HEAP_READINGS = 5;

    // Messages are handled on the client's one thread, which leaves the cores to the server.
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Runnable::run)
            .build();
    private final LongStream.Builder latenciesNanos = LongStream.builder();
    private final LongStream.Builder lagsNanos = LongStream.builder();
    private final AtomicLong unanswered = new AtomicLong();
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final String api;
    private final double[] samples;
    private final double rateHz;
    private final int chunkSamples;

    private LoadBenchmark(String server, Signal signal, int chunkMillis) {
        api = server + "/api/v1";
        samples = signal.samples(0, (int) signal.sampleCount());
        rateHz = signal.rateHz();
        chunkSamples = (int) Math.max(1, Math.round(rateHz * chunkMillis / 1000));
    }

    public static void main(String[] args) throws Exception {
        int streams = args.length > 3 ? Integer.parseInt(args[3]) : 100;
        int seconds = args.length > 4 ? Integer.parseInt(args[4]) : 300;
        int chunkMillis = args.length > 5 ? Integer.parseInt(args[5]) : 40;
        Signal signal = Records.open(Path.of(args[2])).labelled().signal();
        // Without --store the server writes the same database, with the same flushes, to a folder that it removes.
        Process server = new ProcessBuilder(args[0], "serve", "--port", "0")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader out = server.inputReader()) {
            String announcement = out.lines()
                    .filter(line -> line.contains("http://"))
                    .findFirst()
                    .orElseThrow();
            new LoadBenchmark(announcement.replaceFirst(".* ", ""), signal, chunkMillis)
                    .run(server, Path.of(args[1]), streams, seconds);
        } finally {
            server.destroy();
        }
    }

    @SuppressWarnings("BanJNDI") // The only peer is our own child process.
    private void run(Process server, Path model, int streamCount, int seconds)
            throws IOException, InterruptedException, AttachNotSupportedException {
        request("PUT", "/models/ecg", Files.readString(model));
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < streamCount; i++) {
            patients.add(new Patient("p" + i, (int) ((long) samples.length * i / streamCount)));
        }
        print(
                "%d streams for %d s at %.0f Hz, in chunks of %d samples (%.0f ms)",
                streamCount, seconds, rateHz, chunkSamples, 1e3 * chunkSamples / rateHz);
        VirtualMachine machine = VirtualMachine.attach(Long.toString(server.pid()));
        ScheduledExecutorService clock = Executors.newScheduledThreadPool(2);
        try (JMXConnector management =
                JMXConnectorFactory.connect(new JMXServiceURL(machine.startLocalManagementAgent()))) {
            long startNanos = System.nanoTime();
            long endNanos = startNanos + JOINING_NANOS + seconds * SECOND_NANOS;
            for (int i = 0; i < streamCount; i++) {
                // The golden ratio spreads the chunks of different streams over a chunk's length.
                long phaseNanos = (long) (i * 0.618034 % 1 * nanosOf(chunkSamples));
                patients.get(i).start(clock, startNanos + JOINING_NANOS * i / streamCount + phaseNanos, endNanos);
            }
            watch(server, management.getMBeanServerConnection(), startNanos + JOINING_NANOS, seconds, streamCount);
            for (int wait = 0; unanswered.get() > 0 && wait < 600; wait++) {
                Thread.sleep(100);
            }
        } finally {
            clock.shutdownNow();
            machine.detach();
        }
        report(patients);
    }

    /**
     * The heap after the last collection, which may be a partial one and leave garbage. The first and last readings force a
     * full one, whose pause counts against the latency like any other.
     */
    private static void watch(Process server, MBeanServerConnection beans, long fromNanos, int seconds, int streamCount)
            throws IOException, InterruptedException {
        MemoryMXBean memory = ManagementFactory.getPlatformMXBean(beans, MemoryMXBean.class);
        List<GarbageCollectorMXBean> collectors =
                ManagementFactory.getPlatformMXBeans(beans, GarbageCollectorMXBean.class);
        Set<String> heapPools = ManagementFactory.getPlatformMXBeans(beans, MemoryPoolMXBean.class).stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getName)
                .collect(Collectors.toSet());
        TimeUnit.NANOSECONDS.sleep(fromNanos - System.nanoTime());
        for (int reading = 1; reading <= HEAP_READINGS; reading++) {
            Duration before = server.info().totalCpuDuration().orElseThrow();
            TimeUnit.NANOSECONDS.sleep(
                    fromNanos + seconds * SECOND_NANOS * reading / HEAP_READINGS - System.nanoTime());
            double cpuMillis = (double)
                    server.info().totalCpuDuration().orElseThrow().minus(before).toMillis();
            boolean isFull = reading == 1 || reading == HEAP_READINGS;
            if (isFull) {
                memory.gc();
            }
            GcInfo last = collectors.stream()
                    .map(GarbageCollectorMXBean::getLastGcInfo)
                    .filter(Objects::nonNull)
                    .max(Comparator.comparingLong(GcInfo::getEndTime))
                    .orElseThrow();
            long heapBytes = heapPools.stream()
                    .mapToLong(pool -> last.getMemoryUsageAfterGc().get(pool).getUsed())
                    .sum();
            print(
                    "at %4d s: heap %6.1f MB after %s GC; server CPU %.2f ms for each second of a stream",
                    seconds * reading / HEAP_READINGS,
                    (double) heapBytes / 1e6,
                    isFull ? "a full" : "the last",
                    cpuMillis * HEAP_READINGS / seconds / streamCount);
        }
    }

    private void report(List<Patient> patients) throws IOException, InterruptedException {
        long logged = 0;
        for (Patient patient : patients) {
            logged += request("GET", "/systems/" + patient.id + "/state", "")
                            .path("lastEventId")
                            .asLong()
                    - 1;
        }
        long[] latencies = sorted(latenciesNanos);
        printPercentiles("deciding sample to delivery", latencies);
        printPercentiles("lag, end of chunk to acknowledgement", sorted(lagsNanos));
        print(
                "%d events delivered of %d logged, %.2f%% within 100 ms; %d chunks unanswered, %d faults",
                latencies.length,
                logged,
                100.0
                        * (double) Arrays.stream(latencies)
                                .filter(nanos -> nanos <= SECOND_NANOS / 10)
                                .count()
                        / latencies.length,
                unanswered.get(),
                faults.size());
        faults.stream().limit(5).forEach(System.out::println);
    }

    private synchronized void note(LongStream.Builder figures, long nanos) {
        figures.add(nanos);
    }

    private synchronized long[] sorted(LongStream.Builder figures) {
        return figures.build().sorted().toArray();
    }

    private static void printPercentiles(String name, long[] sortedNanos) {
        Object[] millis = DoubleStream.of(0.5, 0.9, 0.99, 0.999, 1)
                .mapToObj(share -> (double) sortedNanos[(int) Math.ceil(share * sortedNanos.length) - 1] / 1e6)
                .toArray();
        print(name + ", ms: median %.1f, 90%% %.1f, 99%% %.1f, 99.9%% %.1f, worst %.1f", millis);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    private double nanosOf(long sampleCount) {
        return 1e9 * (double) sampleCount / rateHz;
    }

    private JsonNode request(String method, String path, String body) throws IOException, InterruptedException {
        HttpResponse<String> answer = http.send(
                HttpRequest.newBuilder(URI.create(api + path))
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() >= 300) {
            throw new IOException(path + ": " + answer.body());
        }
        return JSON.readTree(answer.body());
    }

    /** One stream, which plays the record from a place of its own. A sample is taken at its model time after the start. */
    private final class Patient implements WebSocket.Listener {
        private final String id;
        private final int offset;
        private final StringBuilder partial = new StringBuilder();
        private final WebSocket socket;
        private volatile long startNanos;
        private int sent;

        Patient(String id, int offset) throws IOException, InterruptedException {
            this.id = id;
            this.offset = offset;
            request(
                    "POST",
                    "/systems",
                    JSON.writeValueAsString(Map.of(
                            "id",
                            id,
                            "backend",
                            "detector",
                            "config",
                            Map.of("network", Map.of("model", "ecg", "rateHz", rateHz)))));
            socket = http.newWebSocketBuilder()
                    .buildAsync(URI.create(api.replaceFirst("http", "ws") + "/systems/" + id + "/stream"), this)
                    .join();
            socket.sendText("{\"op\":\"subscribe\"}", true).join();
        }

        @SuppressWarnings(
                "FutureReturnValueIgnored") // A chunk that cannot be sent stays unanswered, which is reported.
        void start(ScheduledExecutorService clock, long atNanos, long endNanos) {
            startNanos = atNanos;
            long dueNanos = atNanos + (long) nanosOf((long) sent + chunkSamples);
            if (dueNanos < endNanos) {
                unanswered.incrementAndGet();
                clock.schedule(
                        () -> {
                            socket.sendText(nextChunk(), true).thenRun(() -> start(clock, atNanos, endNanos));
                        },
                        dueNanos - System.nanoTime(),
                        TimeUnit.NANOSECONDS);
            }
        }

        private String nextChunk() {
            StringBuilder chunk = new StringBuilder("{\"op\":\"signals\",\"first\":" + sent + ",\"samples\":[");
            for (int i = 0; i < chunkSamples; i++) {
                chunk.append(i == 0 ? "" : ",").append(samples[(offset + sent++) % samples.length]);
            }
            return chunk.append("]}").toString();
        }

        @Override
        public CompletionStage<?> onText(WebSocket source, CharSequence text, boolean last) {
            partial.append(text);
            if (last) {
                hear(partial.toString(), System.nanoTime() - startNanos);
                partial.setLength(0);
            }
            source.request(1);
            return null;
        }

        private void hear(String text, long sinceStartNanos) {
            try {
                JsonNode message = JSON.readTree(text);
                switch (message.path("op").asText()) {
                    case "" ->
                        note(
                                latenciesNanos,
                                sinceStartNanos
                                        - 1000 * message.at("/data/modelTimeUs").asLong());
                    case "ack" -> {
                        note(
                                lagsNanos,
                                sinceStartNanos
                                        - 1000 * message.path("modelTimeUs").asLong());
                        unanswered.decrementAndGet();
                    }
                    case "subscribed" -> {}
                    default -> faults.add(text);
                }
            } catch (IOException e) {
                faults.add(text);
            }
        }

        @Override
        public void onError(WebSocket source, Throwable error) {
            faults.add(id + ": " + error);
        }
    }
}
