package dev.spiketwin.proxy.mqtt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Gives numbered messages to systems, each at most once. A system's messages must come one at a time. */
record Intake(Systems systems, Tally tally, Consumer<String> warnings) {
    /** The largest that every JSON library keeps exactly. */
    private static final long MAX_SEQ = (1L << 53) - 1;

    /** Returns what the sender should hear, with its seq and name as far as they could be read. */
    List<Problem> take(Topics.Destination destination, byte[] payload) {
        List<Problem> problems = new ArrayList<>();
        ObjectNode envelope = Json.object();
        try {
            JsonField message = Json.parse(payload);
            if (!message.node().isObject()) {
                throw message.malformed("an object with a seq, such as {\"seq\":1,\"pack\":[...]}");
            }
            String sender = message.has("sender") ? message.get("sender").id() : "";
            if (!sender.isEmpty()) {
                envelope.put("sender", sender);
            }
            long seq = message.get("seq").whole(0, MAX_SEQ);
            envelope.put("seq", seq);
            ((ObjectNode) message.node()).remove(List.of("seq", "sender"));

            HostedSystem system = systems.get(destination.system());
            Topics.Input input =
                    new JsonField(TextNode.valueOf(destination.input()), "topic").choice(Topics.Input.class);
            Sequence sequence = new Sequence(system, sender, input);
            if (seq <= sequence.last()) {
                tally.inputRepeated.increment();
                problems.add(repeated(seq, sequence.last()));
            } else {
                use(system, input, message, sequence, seq).ifPresent(problems::add);
                tally.inputTaken.increment();
                if (sequence.skipsTo(seq)) {
                    problems.add(skipped(seq, sequence.highest()));
                }
            }
        } catch (RuntimeException e) {
            tally.inputRefused.increment();
            problems.add(Problem.of(e, warnings));
        }
        problems.forEach(
                problem -> envelope.properties().forEach(part -> problem.with(part.getKey(), part.getValue())));
        return problems;
    }

    /** Returns a trouble that arose although the input was taken. */
    private static Optional<Problem> use(
            HostedSystem system, Topics.Input input, JsonField message, Sequence sequence, long seq) {
        sequence.record(seq);
        try {
            switch (input) {
                case SPIKES -> system.inject(message);
                case SIGNALS -> system.feed(message);
                case ADVANCE -> system.advance(message);
            }
            return Optional.empty();
        } catch (Problem problem) {
            if (problem.toJson().path("taken").asBoolean()) {
                return Optional.of(problem);
            }
            sequence.restore();
            throw problem;
        }
    }

    private static Problem repeated(long seq, long lastSeq) {
        return Problem.conflict("seq " + seq + " is ignored as a repeat, because " + lastSeq
                        + " has been taken; go on from there, or name a new sender")
                .at("seq")
                .with("lastSeq", lastSeq);
    }

    private static Problem skipped(long seq, long lastSeq) {
        return Problem.gone("seq " + seq + " was taken, but none between " + lastSeq + " and it")
                .at("seq")
                .with("lastSeq", lastSeq)
                .with("taken", true);
    }
}
