package dev.spiketwin.proxy.mqtt;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import dev.spiketwin.format.internal.Texts;
import io.reactivex.schedulers.Schedulers;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/**
 * One connection to the broker. It is never reopened: what it had under way dies with it, and the next one starts from
 * the {@link Cursors}. Thread-safe.
 */
final class Link {
    static final String ONLINE = "online";
    static final String OFFLINE = "offline";

    private static final int KEEP_ALIVE_SECONDS = 15;
    private static final int CONNECT_SECONDS = 20;
    private static final int ANSWER_SECONDS = 60;

    /** The connection is of no more use, and the message says why. */
    static final class Lost extends Exception {
        Lost(String reason) {
            super(reason, null, false, false);
        }
    }

    private final Topics topics;
    private final Mqtt3AsyncClient client;
    private final CompletableFuture<String> end = new CompletableFuture<>();

    Link(Broker broker, Topics topics, Executor network, Runnable onEnd) {
        this.topics = topics;
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier(topics.instance())
                .transportConfig()
                .serverHost(broker.host())
                .serverPort(broker.port())
                .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .sslConfig(
                        broker.usesTls()
                                ? MqttClientSslConfig.builder()
                                        .trustManagerFactory(broker.trust())
                                        .build()
                                : null)
                .applyTransportConfig()
                .executorConfig()
                .nettyExecutor(network)
                .applicationScheduler(Schedulers.from(Runnable::run))
                .applyExecutorConfig()
                .willPublish(status(OFFLINE))
                .addDisconnectedListener(context -> {
                    end.complete(reason(context.getCause()));
                    onEnd.run();
                });
        Broker.Login login = broker.login();
        if (login != null) {
            builder = builder.simpleAuth()
                    .username(login.user)
                    .password(login.password.getBytes(StandardCharsets.UTF_8))
                    .applySimpleAuth();
        }
        client = builder.buildAsync();
    }

    /**
     * Connects and subscribes to all input, and says whether the broker allowed that.
     *
     * @param lasting whether the broker should keep input while the server is away
     * @param receiver must not block, and must acknowledge each message
     */
    boolean open(boolean lasting, Consumer<Mqtt3Publish> receiver) throws Lost {
        // Before connecting, because what the broker has kept arrives at once.
        client.publishes(MqttGlobalPublishFilter.ALL, receiver, true);
        await(client.connectWith()
                .cleanSession(!lasting)
                .keepAlive(KEEP_ALIVE_SECONDS)
                .send());
        CompletableFuture<Boolean> allowed = client.subscribeWith()
                .topicFilter(topics.allInput())
                .qos(MqttQos.AT_LEAST_ONCE)
                .send()
                .handle((granted, failure) -> !(failure instanceof Mqtt3SubAckException));
        await(allowed);
        return allowed.join();
    }

    /** With QoS 1; the result completes when the broker has it. */
    CompletableFuture<?> send(String topic, byte[] payload) {
        return client.publish(message(topic, payload, MqttQos.AT_LEAST_ONCE, false));
    }

    /** With QoS 1, for later subscribers too. An empty payload removes what was retained. */
    CompletableFuture<?> retain(String topic, byte[] payload) {
        return client.publish(message(topic, payload, MqttQos.AT_LEAST_ONCE, true));
    }

    /** With QoS 0; the result completes when it is written. */
    CompletableFuture<?> offer(String topic, byte[] payload) {
        return client.publish(message(topic, payload, MqttQos.AT_MOST_ONCE, false));
    }

    CompletableFuture<?> announce(String status) {
        return client.publish(status(status));
    }

    /** Waits for the broker's answer. Throws if the connection ends first, or has ended. */
    void await(CompletableFuture<?> answer) throws Lost {
        try {
            // Not by anyOf, which would leave an entry on the long-lived end for every answer.
            for (int waited = 0; !answer.isDone() && !end.isDone(); waited++) {
                if (waited == 10 * ANSWER_SECONDS) {
                    throw new Lost("it has not answered for " + ANSWER_SECONDS + " s");
                }
                awaitBriefly(answer);
            }
            if (end.isDone()) {
                throw new Lost(end.join());
            }
            answer.get();
        } catch (ExecutionException e) {
            throw new Lost(reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Lost("the server is stopping");
        }
    }

    private static void awaitBriefly(CompletableFuture<?> answer) throws ExecutionException, InterruptedException {
        try {
            answer.get(100, TimeUnit.MILLISECONDS);
        } catch (TimeoutException pending) {
            // The caller looks at the connection and asks again.
        }
    }

    /** Ends every wait for the broker. */
    void abandon() {
        end.complete("the server is stopping");
    }

    /** A broker discards the last will of a client that takes its leave, so "offline" is sent first. */
    void close() {
        if (client.getState().isConnected()) {
            tryBriefly(announce(OFFLINE));
            tryBriefly(client.disconnect());
        }
    }

    private static void tryBriefly(CompletableFuture<?> step) {
        step.orTimeout(2, TimeUnit.SECONDS).handle((done, failure) -> true).join();
    }

    private Mqtt3Publish status(String status) {
        return message(topics.status(), status.getBytes(StandardCharsets.UTF_8), MqttQos.AT_LEAST_ONCE, true);
    }

    private static Mqtt3Publish message(String topic, byte[] payload, MqttQos qos, boolean retained) {
        return Mqtt3Publish.builder()
                .topic(topic)
                .payload(payload)
                .qos(qos)
                .retain(retained)
                .build();
    }

    private static String reason(Throwable failure) {
        Throwable root = failure;
        String hint = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Mqtt3ConnAckException refusal) {
                return switch (refusal.getMqttMessage().getReturnCode()) {
                    case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED -> "it refused the login; check --mqtt-login";
                    case IDENTIFIER_REJECTED -> "it refused the client id; choose another with --mqtt-instance";
                    default ->
                        "it refused the connection with "
                                + refusal.getMqttMessage().getReturnCode();
                };
            }
            if (cause instanceof CertificateException) {
                hint = "its certificate is not trusted for this host name; check --mqtt-ca: ";
            } else if (cause instanceof SSLException && hint.isEmpty()) {
                hint = "TLS failed: ";
            }
            root = cause;
        }
        return hint
                + Texts.printable(Objects.requireNonNullElse(
                        root.getMessage(), root.getClass().getSimpleName()));
    }
}
