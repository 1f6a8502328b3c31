package dev.spiketwin.proxy.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The JDK's WebSocket client. Messages wait in a queue, and a close arrives as {"closed": CODE}. */
public final class StreamClient implements AutoCloseable, WebSocket.Listener {
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;
    private volatile boolean reading = true;

    StreamClient(URI address, Map<String, String> headers) {
        WebSocket.Builder builder = Client.HTTP.newWebSocketBuilder();
        headers.forEach(builder::header);
        socket = builder.buildAsync(address, this).join();
    }

    public void send(Object message) {
        sendText(Client.json(message).toString());
    }

    public void sendText(String text) {
        socket.sendText(text, true).join();
    }

    /** Sends a message and returns the next one. */
    public JsonNode ask(Object message) {
        send(message);
        return next();
    }

    /** Subscribes with further members, such as "'after':0", and waits for the confirmation. */
    public StreamClient subscribe(String members) {
        JsonNode answer = ask("{'op':'subscribe'" + (members.isEmpty() ? "" : "," + members) + "}");
        assertThat(answer.path("op").asText()).as(answer.toString()).isEqualTo("subscribed");
        return this;
    }

    public JsonNode next() {
        try {
            String message = messages.poll(Client.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            assertThat(message).as("the next message").isNotNull();
            return Client.json(message);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The messages up to and including the first that passes a test. */
    public List<JsonNode> until(Predicate<JsonNode> isLast) {
        List<JsonNode> taken = new ArrayList<>();
        do {
            taken.add(next());
        } while (!isLast.test(taken.get(taken.size() - 1)));
        return taken;
    }

    /** Stops reading the connection after the next message. */
    public void stall() {
        reading = false;
    }

    public void resume() {
        reading = true;
        socket.request(1);
    }

    @Override
    public CompletionStage<?> onText(WebSocket source, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            messages.add(partial.toString());
            partial.setLength(0);
        }
        if (reading) {
            source.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket source, int code, String reason) {
        messages.add("{'closed':" + code + "}");
        return null;
    }

    @Override
    public void onError(WebSocket source, Throwable error) {
        messages.add("{'closed':1006}");
    }

    @Override
    public void close() {
        socket.abort();
    }
}
