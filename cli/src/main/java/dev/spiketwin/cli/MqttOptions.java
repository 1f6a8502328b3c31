package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.mqtt.Broker;
import dev.spiketwin.proxy.mqtt.Mqtt;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The broker that a server joins, if any. */
final class MqttOptions {
    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Join a broker: mqtt://HOST[:PORT], or mqtts:// for TLS.")
    @Nullable
    String address;

    @Option(names = "--mqtt-login", paramLabel = "FILE", description = "One line of USER:PASSWORD for the broker.")
    @Nullable
    Path login;

    @Option(names = "--mqtt-ca", paramLabel = "FILE", description = "PEM certificates to trust in place of the JDK's.")
    @Nullable
    Path authorities;

    @Option(names = "--mqtt-prefix", paramLabel = "TOPIC", description = "Starts every topic (default: nsp).")
    @Nullable
    String prefix;

    @Option(
            names = "--mqtt-instance",
            paramLabel = "NAME",
            description = "This server's client id (default: a random one, kept in the store).")
    @Nullable
    String instance;

    Feature[] features() {
        if (address == null) {
            if (login != null || authorities != null || prefix != null || instance != null) {
                throw new InputException("options for a broker are given, but no broker; name it with --mqtt URL");
            }
            return new Feature[0];
        }
        Broker broker = Broker.at(address);
        broker = login == null ? broker : broker.withLogin(login);
        broker = authorities == null ? broker : broker.withAuthorities(authorities);
        broker = prefix == null ? broker : broker.withPrefix(prefix);
        broker = instance == null ? broker : broker.withInstance(instance);
        return new Feature[] {new Mqtt(broker)};
    }
}
