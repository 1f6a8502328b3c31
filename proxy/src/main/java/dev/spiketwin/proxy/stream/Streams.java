package dev.spiketwin.proxy.stream;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import io.javalin.websocket.WsContext;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;

/** The open WebSockets. None has a thread of its own. */
public final class Streams implements Feature {
    private static final long CHECK_MILLIS = 250;
    private static final int CHECKS_PER_PING = 80;

    /** Also how long a stalled client has to come back and read that it was dropped. */
    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(5);

    private final Map<Session, Conversation> open = new ConcurrentHashMap<>();
    private final ScheduledExecutorService background = new ScheduledThreadPoolExecutor(
            2, task -> new Thread(task, "spiketwin-streams"), new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicLong checks = new AtomicLong();

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
    public void install(Parts parts) {
        parts.api.addSocket(
                Route.get("/systems/{id}/stream", "A WebSocket for input, events, live spikes and samples"), socket -> {
                    socket.onConnect(context -> connect(context, parts));
                    socket.onMessage(
                            context -> find(context).ifPresent(conversation -> conversation.hear(context.message())));
                    socket.onBinaryMessage(context -> find(context)
                            .ifPresent(conversation -> conversation
                                    .subscriber()
                                    .refuse(
                                            Problem.malformed("the message is binary; expected JSON as text"),
                                            MissingNode.getInstance())));
                    socket.onClose(this::forget);
                });
        parts.metrics.add("streams", "Open WebSockets.", open::size);
        parts.onStop.add(background::shutdownNow);
        background.scheduleWithFixedDelay(
                () -> check(parts.settings.stallTimeout()), CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void connect(WsContext context, Parts parts) {
        Optional<HostedSystem> found = parts.systems.find(context.pathParam("id"));
        if (found.isEmpty() || open.size() >= Limits.STREAMS) {
            context.closeSession(
                    StatusCode.TRY_AGAIN_LATER,
                    found.isEmpty() ? "the system was deleted" : "there are " + Limits.STREAMS + " WebSockets already");
            return;
        }
        HostedSystem system = found.get();
        context.session.setIdleTimeout(IDLE_TIMEOUT);
        Subscriber subscriber = new Subscriber(system, context.session, background);
        Scope scope = Objects.requireNonNull(context.attribute(Api.SCOPE));
        open.put(
                context.session,
                new Conversation(system, subscriber, scope, parts.guard.newRateLimit(), parts.settings.warnings()));
        system.listen(subscriber);
    }

    private Optional<Conversation> find(WsContext context) {
        return Optional.ofNullable(open.get(context.session));
    }

    private void forget(WsContext context) {
        Conversation conversation = open.remove(context.session);
        if (conversation != null) {
            conversation.system().unlisten(conversation.subscriber());
        }
    }

    private void check(Duration stallTimeout) {
        boolean pings = checks.incrementAndGet() % CHECKS_PER_PING == 0;
        open.values().forEach(conversation -> conversation.subscriber().check(stallTimeout, pings));
    }
}
