package dev.spiketwin.proxy.access;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.internal.Require;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;

/**
 * Where a server listens and whom it answers.
 *
 * @param hosts further names under which clients know it
 * @param origins further sites whose pages may call it
 * @param requestsPerSecond from one address, and likewise messages on one WebSocket
 */
public record Access(String address, Tokens tokens, List<String> hosts, List<String> origins, int requestsPerSecond) {
    public static final String LOOPBACK = "127.0.0.1";
    public static final int REQUESTS_PER_SECOND = 5000;

    public Access {
        Require.inRange("the rate limit", requestsPerSecond, 1, Integer.MAX_VALUE);
        hosts = normalised(hosts, "[a-z0-9._-]+", "a host name without scheme or port, such as twin.example.org");
        origins = normalised(origins, "https?://[^/\\s*]+", "an origin such as https://app.example.org:8443");
    }

    private static List<String> normalised(List<String> given, String pattern, String expected) {
        List<String> names = given.stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
                .toList();
        for (String name : names) {
            if (!name.matches(pattern)) {
                throw new InputException("cannot allow " + Texts.quote(name) + "; expected " + expected);
            }
        }
        return names;
    }

    /** The address to bind. One that other machines can reach is refused unless there are tokens. */
    public InetAddress checkedAddress() {
        InetAddress resolved;
        try {
            resolved = InetAddress.getByName(address);
        } catch (UnknownHostException e) {
            throw new InputException(
                    "cannot listen on " + Texts.quote(address) + ": it is no address of this machine", e);
        }
        if (!resolved.isLoopbackAddress() && tokens.isEmpty()) {
            throw new InputException("other machines could reach " + address
                    + ", so it needs --tokens FILE, with lines of 'read TOKEN' or 'write TOKEN'");
        }
        return resolved;
    }
}
