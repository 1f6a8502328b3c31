package dev.spiketwin.proxy.page;

import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.access.Scope;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.wire.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the page's files. They hold no data and so need no token. */
public final class PageRoutes implements Feature {
    /** Nothing comes from or goes to another place, and no text can become markup or code. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    private static final Map<String, String> MEDIA_TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    /** Without a slash or a second dot, a name cannot leave the folder. */
    private static final Pattern FILE = Pattern.compile("[a-z-]{1,40}\\.(js|css|svg)");

    private static final String REPORT_STYLE = "report.css";

    @Override
    public void install(Parts parts) {
        parts.api.add(
                Route.atRoot("/", "The page").needs(Scope.NONE).returns(200, "text/html", "Text"),
                request -> reply("index.html", "text/html"));
        Route files = Route.atRoot("/page/{file}", "The page's scripts, styles and icon")
                .needs(Scope.NONE);
        MEDIA_TYPES.values().stream().sorted().forEach(type -> files.returns(200, type, "Text"));
        parts.api.add(files, request -> {
            Matcher name = FILE.matcher(request.path("file"));
            if (!name.matches()) {
                throw Problem.unknown("file", request.path("file"));
            }
            return reply(name.group(), Objects.requireNonNull(MEDIA_TYPES.get(name.group(1))));
        });
    }

    private static Reply reply(String name, String mediaType) {
        String resource = name.equals(REPORT_STYLE) ? "/dev/spiketwin/report/" + name : "files/" + name;
        try (InputStream file = PageRoutes.class.getResourceAsStream(resource)) {
            if (file == null) {
                throw Problem.unknown("file", name);
            }
            return new Reply(200, mediaType + "; charset=utf-8", file.readAllBytes())
                    .header("Content-Security-Policy", POLICY)
                    .header("Referrer-Policy", "no-referrer");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
