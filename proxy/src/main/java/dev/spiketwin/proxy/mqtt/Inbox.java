package dev.spiketwin.proxy.mqtt;

import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Takes the broker's messages off the network's thread, each system's in order, and acknowledges one only after it was used
 * or refused. So the broker holds back a fast sender, and keeps what a stopping server has not begun. Thread-safe.
 */
final class Inbox {
    private static final int THREADS = 4;

    /** Nothing holds back messages of QoS 0. */
    private static final long WAITING_BYTES = 64 << 20;

    private static final int OVERHEAD_BYTES = 512;

    private final Topics topics;
    private final Intake intake;
    private final ExecutorService workers =
            Executors.newFixedThreadPool(THREADS, task -> new Thread(task, "spiketwin-mqtt-input"));

    /** The last task of each system that has any. */
    private final Map<String, CompletableFuture<Void>> lanes = new HashMap<>();

    private long waitingBytes;
    private volatile boolean paused;

    Inbox(Topics topics, Intake intake) {
        this.topics = topics;
        this.intake = intake;
    }

    synchronized void receive(Mqtt3Publish message, Link link) {
        Topics.Destination destination =
                topics.destination(message.getTopic().toString()).orElse(null);
        if (destination == null) {
            message.acknowledge();
            return;
        }
        if (paused) {
            return;
        }
        String system = destination.system();
        int bytes = message.getPayload().map(ByteBuffer::remaining).orElse(0);
        if (bytes > Limits.MESSAGE_BYTES || waitingBytes > WAITING_BYTES) {
            intake.tally().inputRefused.increment();
            answer(message, link, system, List.of(excess(bytes)));
            return;
        }
        waitingBytes += bytes + OVERHEAD_BYTES;
        CompletableFuture<Void> task = lanes.getOrDefault(system, CompletableFuture.completedFuture(null))
                .whenCompleteAsync((unused, earlierFailure) -> work(message, link, destination), workers);
        lanes.put(system, task);
        var unused = task.whenComplete((done, failure) -> finish(system, task, bytes));
    }

    private void work(Mqtt3Publish message, Link link, Topics.Destination destination) {
        if (!paused) {
            answer(message, link, destination.system(), intake.take(destination, message.getPayloadAsBytes()));
        }
    }

    private synchronized void finish(String system, CompletableFuture<Void> task, int bytes) {
        waitingBytes -= bytes + OVERHEAD_BYTES;
        lanes.remove(system, task);
    }

    private void answer(Mqtt3Publish message, Link link, String system, List<Problem> problems) {
        String topic = message.getTopic().toString();
        CompletableFuture<?>[] told = problems.stream()
                .map(problem -> link.send(
                        topics.errors(system),
                        Json.bytes(problem.with("topic", topic).toJson())))
                .toArray(CompletableFuture<?>[]::new);
        // If the refusal does not get through, the message comes again and so does the refusal.
        var unused = CompletableFuture.allOf(told).thenRun(message::acknowledge);
    }

    private static Problem excess(int bytes) {
        return bytes > Limits.MESSAGE_BYTES
                ? Problem.tooLarge("the message has " + bytes + " bytes; expected at most " + Limits.MESSAGE_BYTES)
                : Problem.busy("too much input is waiting; send with QoS 1, so that the broker holds it");
    }

    /** Begins no further message. */
    void pause() {
        paused = true;
    }

    void close() throws InterruptedException {
        pause();
        workers.shutdown();
        workers.awaitTermination(1, TimeUnit.MINUTES);
    }
}
