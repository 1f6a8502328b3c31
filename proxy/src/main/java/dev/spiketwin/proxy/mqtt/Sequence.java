package dev.spiketwin.proxy.mqtt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Documents;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;

/**
 * The highest number that one sender has had taken on each input topic of a system, as the store has it. A sender may count
 * each topic by itself or all together.
 */
final class Sequence {
    private static final String KIND = "mqtt-sender";

    /** When there are more, the one that has been silent longest is forgotten. */
    static final int SENDERS = 256;

    private final Documents senders;
    private final String sender;
    private final String input;
    private final ObjectNode before;

    Sequence(HostedSystem system, String sender, Topics.Input input) {
        senders = system.documents(KIND);
        this.sender = sender;
        this.input = JsonField.spelling(input);
        before = senders.get(sender).orElseGet(Json::object);
    }

    /** The last number taken on this topic; -1 if none. */
    long last() {
        return before.path("last").path(input).asLong(-1);
    }

    /** Whether a number leaves some out, by either way of counting. A sender may start anywhere. */
    boolean skipsTo(long seq) {
        return !before.isEmpty() && seq > highest() + 1;
    }

    long highest() {
        return before.path("last")
                .valueStream()
                .mapToLong(JsonNode::asLong)
                .max()
                .orElse(-1);
    }

    /** Comes before the input is used, so that no crash can leave used input unrecorded. */
    void record(long seq) {
        if (before.isEmpty()) {
            makeRoom();
        }
        ObjectNode after = before.deepCopy().put("heardMillis", System.currentTimeMillis());
        after.withObjectProperty("last").put(input, seq);
        senders.put(sender, after);
    }

    /** Frees the number of a message that was refused. */
    void restore() {
        if (before.isEmpty()) {
            senders.delete(sender);
        } else {
            senders.put(sender, before);
        }
    }

    private void makeRoom() {
        Map<String, ObjectNode> known = senders.all();
        if (known.size() >= SENDERS) {
            senders.delete(Collections.min(
                            known.entrySet(),
                            Comparator.comparingLong(entry ->
                                    entry.getValue().path("heardMillis").asLong()))
                    .getKey());
        }
    }
}
