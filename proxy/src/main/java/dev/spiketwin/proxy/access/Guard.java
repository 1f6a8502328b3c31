package dev.spiketwin.proxy.access;

import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.proxy.wire.Problem;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies an {@link Access} to requests. Each check throws the {@link Problem} that refuses. Thread-safe. */
public final class Guard {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");
    private static final Pattern NUMERIC = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[.*]");
    private static final int MANY_CLIENTS = 10_000;

    private final Access access;
    private final boolean onLoopback;
    private final Map<String, RateLimit> limits = new ConcurrentHashMap<>();

    public Guard(Access access, boolean onLoopback) {
        this.access = access;
        this.onLoopback = onLoopback;
    }

    public boolean needsTokens() {
        return !access.tokens().isEmpty();
    }

    public void requireModerate(String clientAddress) {
        if (limits.size() > MANY_CLIENTS) {
            limits.values().removeIf(RateLimit::isFull);
        }
        limits.computeIfAbsent(clientAddress, unused -> newRateLimit()).take();
    }

    public RateLimit newRateLimit() {
        return new RateLimit(access.requestsPerSecond());
    }

    /** A foreign site can point a name of its own at this address, but it cannot own a numeric one. */
    public void requireOwnHost(@Nullable String host) {
        Matcher parts = HOST.matcher(String.valueOf(host).toLowerCase(Locale.ROOT));
        String name = host != null && parts.matches() ? parts.group(1) : "";
        boolean own = LOOPBACK.matcher(name).matches()
                || (!onLoopback && NUMERIC.matcher(name).matches())
                || name.equalsIgnoreCase(access.address())
                || access.hosts().contains(name);
        if (name.isEmpty() || !own) {
            throw new Problem(
                    403,
                    "this server is not known as " + Texts.quote(String.valueOf(host))
                            + "; its operator can allow a name with --allow-host");
        }
    }

    /** Refuses the pages of other sites, and says whether this is one that the operator has allowed. */
    public boolean requireKnownOrigin(@Nullable String origin, @Nullable String host) {
        if (origin == null || origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host)) {
            return false;
        }
        if (!access.origins().contains(origin.toLowerCase(Locale.ROOT))) {
            throw new Problem(
                    403,
                    "pages from " + Texts.quote(origin)
                            + " may not call this server; its operator can allow them with --allow-origin");
        }
        return true;
    }

    public Scope scopeOf(@Nullable String token) {
        return access.tokens().scopeOf(token);
    }

    public static void require(Scope needed, Scope granted) {
        if (granted.compareTo(needed) < 0) {
            throw granted == Scope.NONE
                    ? new Problem(401, "the token is missing or unknown; expected 'Authorization: Bearer TOKEN'")
                    : new Problem(403, "this token may only read");
        }
    }
}
