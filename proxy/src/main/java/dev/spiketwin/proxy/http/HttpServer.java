package dev.spiketwin.proxy.http;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.proxy.access.Guard;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import io.javalin.websocket.WsConfig;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Serves an {@link Api} behind a {@link Guard}. Every refusal is problem+json. */
public final class HttpServer implements AutoCloseable {
    private static final int MAX_THREADS = 100;

    /** Left to grow, the kernel's buffer would hide a stalled subscriber behind megabytes. */
    private static final int SEND_BUFFER_BYTES = 128 << 10;

    private final Api api;
    private final Guard guard;
    private final Systems systems;
    private final Consumer<String> warnings;
    private final Map<String, LongAdder> answersByStatus = new ConcurrentSkipListMap<>();
    private final LargeBodies largeBodies = new LargeBodies();
    private final Javalin javalin;

    public HttpServer(Api api, Guard guard, Systems systems, InetSocketAddress address, Consumer<String> warnings) {
        this.api = api;
        this.guard = guard;
        this.systems = systems;
        this.warnings = warnings;
        javalin = Javalin.create(config -> {
            listen(config, address);
            route(config);
        });
        try {
            javalin.start();
        } catch (JavalinException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new InputException(
                    "cannot listen on port " + address.getPort() + " of " + address.getHostString() + ": "
                            + cause.getMessage() + "; choose another with --port or --host",
                    e);
        }
    }

    private static void listen(JavalinConfig config, InetSocketAddress address) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.jetty.threadPool = new QueuedThreadPool(MAX_THREADS, 4);
        config.jetty.modifyServer(server -> server.setErrorHandler(new JettyProblems()));
        config.jetty.addConnector((server, http) -> {
            http.setSendServerVersion(false);
            ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
            connector.setHost(address.getAddress().getHostAddress());
            connector.setPort(address.getPort());
            connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
            connector.setAcceptQueueSize(Limits.STREAMS);
            return connector;
        });
        config.jetty.modifyWebSocketServletFactory(sockets -> {
            sockets.setMaxTextMessageSize(Limits.MESSAGE_BYTES);
            sockets.setMaxBinaryMessageSize(Limits.MESSAGE_BYTES);
        });
    }

    private void route(JavalinConfig config) {
        config.routes.before(this::admit);
        config.routes.wsBeforeUpgrade(this::admit);
        config.routes.options(
                "*",
                context -> send(
                        context,
                        Reply.noContent()
                                .header("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE")
                                .header("Access-Control-Allow-Headers", "Authorization, Content-Type, If-Match")));
        for (Api.Endpoint endpoint : api.endpoints) {
            config.routes.addHttpHandler(
                    endpoint.route().method, endpoint.route().path, context -> answer(context, endpoint));
            if (endpoint.route().method.equals(HandlerType.GET)) {
                // Left to Javalin, it would be 200 whatever the token or the health.
                config.routes.head(endpoint.route().path, context -> answer(context, endpoint));
            }
            Consumer<WsConfig> socket = endpoint.socket();
            if (socket != null) {
                config.routes.wsBeforeUpgrade(
                        endpoint.route().path, context -> authoriseSocket(context, endpoint.route()));
                config.routes.ws(endpoint.route().path, socket);
            }
        }
        config.routes.exception(
                HttpResponseException.class, (failure, context) -> send(context, Reply.of(unrouted(context))));
        config.routes.exception(
                Exception.class, (failure, context) -> send(context, Reply.of(Problem.of(failure, warnings))));
    }

    private void admit(Context context) {
        context.header("X-Content-Type-Options", "nosniff").header("Cache-Control", "no-store");
        guard.requireModerate(context.req().getRemoteAddr());
        guard.requireOwnHost(context.header("Host"));
        String origin = context.header("Origin");
        if (guard.requireKnownOrigin(origin, context.header("Host")) && origin != null) {
            context.header("Access-Control-Allow-Origin", origin)
                    .header("Access-Control-Expose-Headers", "ETag, Location, Retry-After")
                    .header("Vary", "Origin");
        }
    }

    private void authoriseSocket(Context context, Route route) {
        String token = bearerToken(context);
        Scope scope = guard.scopeOf(token == null ? context.queryParam(Api.TOKEN_PARAMETER) : token);
        Guard.require(route.scope, scope);
        new Request(context, route, systems).system();
        context.attribute(Api.SCOPE, scope);
    }

    private void answer(Context context, Api.Endpoint endpoint) {
        Guard.require(endpoint.route().scope, guard.scopeOf(bearerToken(context)));
        Request request = new Request(context, endpoint.route(), systems);
        Reply reply;
        try {
            reply = largeBodies.admit(context, () -> endpoint.handler().answer(request));
        } catch (OutOfMemoryError e) {
            throw Problem.of(e, warnings);
        }
        request.countSent(reply.body.length);
        send(context, reply);
    }

    private static @Nullable String bearerToken(Context context) {
        String header = context.header("Authorization");
        String scheme = "Bearer ";
        return header != null && header.regionMatches(true, 0, scheme, 0, scheme.length())
                ? header.substring(scheme.length()).strip()
                : null;
    }

    private Problem unrouted(Context context) {
        String allowed = api.endpoints.stream()
                .map(Api.Endpoint::route)
                .filter(route ->
                        context.path().matches(route.path.replace(".", "\\.").replaceAll("\\{\\w+}", "[^/]+") + "/?"))
                .map(route -> route.method.name())
                .collect(Collectors.joining(", "));
        if (allowed.isEmpty()) {
            return new Problem(
                    404,
                    "there is nothing at " + Texts.quote(context.path()) + "; " + Route.BASE
                            + "/openapi.json lists the routes");
        }
        context.header("Allow", allowed);
        return new Problem(405, "this path takes " + allowed);
    }

    private void send(Context context, Reply reply) {
        answersByStatus
                .computeIfAbsent(Integer.toString(reply.status), unused -> new LongAdder())
                .increment();
        reply.headers.forEach(context::header);
        context.status(reply.status).contentType(reply.mediaType);
        if (reply.status < 400 || !largeBodies.refuseWhileDiscarding(context, reply.body)) {
            context.result(reply.body);
        }
    }

    public int port() {
        return javalin.port();
    }

    public Map<String, LongAdder> answersByStatus() {
        return Collections.unmodifiableMap(answersByStatus);
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
