package dev.spiketwin.proxy.mqtt;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.format.internal.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The operator's broker, and how to present oneself to it.
 *
 * @param address with the scheme mqtt or mqtts, and a port
 * @param trust null for the certificates that the JDK trusts
 * @param prefix the first levels of every topic
 * @param instance this server's name and client id; null for one that the store remembers
 */
public record Broker(
        URI address,
        @Nullable Login login,
        @Nullable TrustManagerFactory trust,
        String prefix,
        @Nullable String instance) {
    public static final String PREFIX = "nsp";

    private static final long MAX_FILE_BYTES = 1 << 20;
    private static final String LEVEL = "[A-Za-z0-9._-]{1,64}";
    private static final Pattern ADDRESS = Pattern.compile(
            "(?:(mqtts?|tcp|ssl)://)?(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(?::(\\d{1,5}))?/?", Pattern.CASE_INSENSITIVE);
    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----", Pattern.DOTALL);

    /** Not a record, so that no text is ever made of the password. */
    static final class Login {
        final String user;
        final String password;

        Login(String user, String password) {
            this.user = user;
            this.password = password;
        }
    }

    /** From an address such as mqtt://localhost:1883, mqtts://broker.example.org or a bare host. */
    public static Broker at(String address) {
        if (address.contains("@")) {
            throw new InputException("the broker's address holds a login, which other users of this machine could read;"
                    + " put USER:PASSWORD in a file and name it with --mqtt-login");
        }
        Matcher parts = ADDRESS.matcher(address.strip());
        if (parts.matches()) {
            boolean tls = String.valueOf(parts.group(1)).matches("(?i)mqtts|ssl");
            int port = parts.group(3) == null ? (tls ? 8883 : 1883) : Integer.parseInt(parts.group(3));
            if (port >= 1 && port <= 65_535) {
                try {
                    URI whole = new URI((tls ? "mqtts://" : "mqtt://") + parts.group(2) + ":" + port);
                    return new Broker(whole, null, null, PREFIX, null);
                } catch (URISyntaxException e) {
                    throw badAddress(address);
                }
            }
        }
        throw badAddress(address);
    }

    private static InputException badAddress(String address) {
        return new InputException("the broker's address is " + Texts.quote(address)
                + "; expected mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS");
    }

    /** From a file whose one line is USER:PASSWORD. No message repeats it. */
    public Broker withLogin(Path file) {
        List<String> lines = TextLines.readAll(file, MAX_FILE_BYTES)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        if (lines.size() != 1 || !lines.get(0).matches("[^:\\p{Cntrl}]{1,1000}:.{0,10000}")) {
            throw InputException.in(file, "expected one line of USER:PASSWORD");
        }
        String[] parts = lines.get(0).split(":", 2);
        return new Broker(address, new Login(parts[0], parts[1]), trust, prefix, instance);
    }

    /** Trusts only the certificates of a PEM file. */
    public Broker withAuthorities(Path file) {
        if (!usesTls()) {
            throw new InputException("certificates are given, but " + address + " has no TLS; expected mqtts://");
        }
        try {
            KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
            authorities.load(null, null);
            for (Matcher found = CERTIFICATE.matcher(TextLines.readAll(file, MAX_FILE_BYTES)); found.find(); ) {
                Certificate certificate = CertificateFactory.getInstance("X.509")
                        .generateCertificate(
                                new ByteArrayInputStream(found.group().getBytes(StandardCharsets.UTF_8)));
                authorities.setCertificateEntry("authority-" + authorities.size(), certificate);
            }
            if (authorities.size() == 0) {
                throw InputException.in(
                        file, "it holds no certificate; expected PEM, with -----BEGIN CERTIFICATE-----");
            }
            TrustManagerFactory only = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            only.init(authorities);
            return new Broker(address, login, only, prefix, instance);
        } catch (GeneralSecurityException | IOException e) {
            throw InputException.in(file, "a certificate is damaged: " + e.getMessage());
        }
    }

    public Broker withPrefix(String levels) {
        if (!levels.matches(LEVEL + "(/" + LEVEL + "){0,7}/?")) {
            throw new InputException("the topic prefix is " + Texts.quote(levels)
                    + "; expected up to 8 levels of letters, digits or ._- such as plant-2/nsp");
        }
        return new Broker(address, login, trust, levels.replaceFirst("/$", ""), instance);
    }

    public Broker withInstance(String name) {
        if (!name.matches(LEVEL)) {
            throw new InputException(
                    "the instance name is " + Texts.quote(name) + "; expected 1 to 64 letters, digits or ._-");
        }
        return new Broker(address, login, trust, prefix, name);
    }

    boolean usesTls() {
        return address.getScheme().equals("mqtts");
    }

    /** From the authority, because a URI has no host if the name has an underscore, as those of containers do. */
    String host() {
        return address.getAuthority().replaceAll(":\\d+$|[\\[\\]]", "");
    }

    int port() {
        return Integer.parseInt(address.getAuthority().replaceFirst(".*:", ""));
    }
}
