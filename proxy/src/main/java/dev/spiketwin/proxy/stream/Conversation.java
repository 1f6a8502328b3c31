package dev.spiketwin.proxy.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.access.Guard;
import dev.spiketwin.proxy.access.RateLimit;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Receipt;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;
import java.util.function.Consumer;

/** What one WebSocket's client asks for. Its messages come one at a time, and each gets one answer. */
record Conversation(
        HostedSystem system, Subscriber subscriber, Scope scope, RateLimit rateLimit, Consumer<String> warnings) {
    private enum Op {
        SUBSCRIBE,
        SPIKES,
        SIGNALS,
        ADVANCE
    }

    void hear(String text) {
        // A dropped client would not learn what became of its input.
        if (subscriber.hasEnded()) {
            return;
        }
        JsonNode reference = MissingNode.getInstance();
        try {
            JsonField message = Json.parse(text);
            reference = message.get("ref").node();
            rateLimit.take();
            Op op = message.get("op").choice(Op.class);
            ((ObjectNode) message.node()).remove(List.of("op", "ref"));
            ObjectNode answer = Json.object().put("op", op == Op.SUBSCRIBE ? "subscribed" : "ack");
            act(op, message, reference.isMissingNode() ? answer : answer.set("ref", reference));
        } catch (RuntimeException | OutOfMemoryError e) {
            subscriber.refuse(Problem.of(e, warnings), reference);
        }
    }

    private void act(Op op, JsonField message, ObjectNode answer) {
        if (op == Op.SUBSCRIBE) {
            subscriber.subscribe(message, answer);
            return;
        }
        Guard.require(Scope.WRITE, scope);
        Receipt receipt = op == Op.SPIKES
                ? system.inject(message)
                : op == Op.SIGNALS ? system.feed(message) : system.advance(message);
        subscriber.send(answer.setAll(receipt.toJson()));
    }
}
