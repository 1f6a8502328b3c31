package dev.spiketwin.proxy.access;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.internal.Checksums;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bearer tokens that a server accepts. Without any, everyone who can reach it may do everything. Immutable. */
public final class Tokens {
    public static final Tokens NONE = new Tokens(Map.of());

    private static final Pattern LINE =
            Pattern.compile("(read|write)[\\s:=,]+([A-Za-z0-9._~+/=-]{16,512})", Pattern.CASE_INSENSITIVE);
    private static final long MAX_FILE_BYTES = 1 << 20;

    /** By digest, so that the time of a look-up says nothing of how much of a token is right. */
    private final Map<String, Scope> scopes;

    private Tokens(Map<String, Scope> scopes) {
        this.scopes = scopes;
    }

    /** Lines of {@code read TOKEN} or {@code write TOKEN}, and comments after '#'. No message repeats a line. */
    public static Tokens read(Path file) {
        Tokens tokens = NONE;
        try (TextLines lines = TextLines.open(file, MAX_FILE_BYTES)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                String content = line.replaceFirst("#.*", "").strip();
                Matcher parts = LINE.matcher(content);
                if (parts.matches()) {
                    tokens = tokens.with(Scope.valueOf(parts.group(1).toUpperCase(Locale.ROOT)), parts.group(2));
                } else if (!content.isEmpty()) {
                    throw lines.error(
                            "expected 'read' or 'write', a space, and a token of 16 to 512 letters, digits or -._~+/=");
                }
            }
        }
        if (tokens.isEmpty()) {
            throw InputException.in(file, "it holds no token; expected lines of 'read TOKEN' or 'write TOKEN'");
        }
        return tokens;
    }

    public Tokens with(Scope scope, String token) {
        Map<String, Scope> more = new HashMap<>(scopes);
        more.put(digest(token), scope);
        return new Tokens(more);
    }

    public boolean isEmpty() {
        return scopes.isEmpty();
    }

    Scope scopeOf(@Nullable String token) {
        if (isEmpty()) {
            return Scope.WRITE;
        }
        return token == null ? Scope.NONE : scopes.getOrDefault(digest(token), Scope.NONE);
    }

    private static String digest(String token) {
        return Checksums.sha256(token);
    }
}
