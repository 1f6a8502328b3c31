package dev.spiketwin.proxy.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Problem;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request that has passed the guard. */
public final class Request {
    private static final Pattern ETAG = Pattern.compile("(?:W/)?\"?(\\d{1,18})\"?");

    private final Context context;
    private final Systems systems;
    private final ObjectNode query = Json.object();
    private @Nullable HostedSystem system;

    Request(Context context, Route route, Systems systems) {
        this.context = context;
        this.systems = systems;
        context.queryParamMap().forEach((name, values) -> {
            String type = route.queryTypes.get(name);
            if (type == null || values.size() != 1) {
                String known = route.queryTypes.isEmpty() ? "none" : String.join(", ", route.queryTypes.keySet());
                throw Problem.malformed(
                                "the parameter " + Texts.quote(name) + " is unknown or repeated; expected " + known)
                        .at(name);
            }
            query.set(name, typed(values.get(0), type));
        });
    }

    /** Text that is not of the type stays text, and is refused by whoever reads it. */
    private static JsonNode typed(String value, String type) {
        if (type.equals("integer") && value.matches("-?[0-9]{1,18}")) {
            return LongNode.valueOf(Long.parseLong(value));
        }
        return type.equals("boolean") && value.matches("true|false|")
                ? Json.of(!value.equals("false"))
                : TextNode.valueOf(value);
    }

    /** The system that {id} names. The answer counts towards its traffic. */
    public HostedSystem system() {
        HostedSystem named = systems.get(path("id"));
        system = named;
        return named;
    }

    public String path(String parameter) {
        return context.pathParam(parameter);
    }

    /** A path parameter that numbers a noun. Anything but a number is a 404. */
    public long pathNumber(String parameter, String noun) {
        if (!path(parameter).matches("[0-9]{1,18}")) {
            throw Problem.unknown(noun, path(parameter));
        }
        return Long.parseLong(path(parameter));
    }

    /** A declared query parameter, which may be absent. */
    public JsonField query(String name) {
        return JsonField.of(query).get(name);
    }

    /** The revision of {@code If-Match}; empty for none or "*". */
    public OptionalLong ifRevision() {
        String tag = context.header("If-Match");
        if (tag == null || tag.equals("*")) {
            return OptionalLong.empty();
        }
        Matcher revision = ETAG.matcher(tag);
        return OptionalLong.of(revision.matches() ? Long.parseLong(revision.group(1)) : -1);
    }

    /** The body as JSON, whatever type it claims, as tools often claim a wrong one. */
    public JsonField json() {
        return Json.parse(bytes());
    }

    public byte[] bytes() {
        if (context.req().getContentLengthLong() <= Limits.BODY_BYTES) {
            try {
                byte[] body = context.req().getInputStream().readNBytes(Limits.BODY_BYTES + 1);
                if (body.length <= Limits.BODY_BYTES) {
                    return body;
                }
            } catch (IOException e) {
                throw Problem.malformed("the body was cut off");
            }
        }
        throw Problem.tooLarge("the body is too large; expected at most " + Limits.BODY_BYTES + " bytes");
    }

    /** The server as this client knows it, such as http://localhost:8080. */
    public String origin() {
        return ("https".equals(context.header("X-Forwarded-Proto")) ? "https://" : "http://") + context.header("Host");
    }

    void countSent(int bytes) {
        if (system != null) {
            system.traffic().bytesSent.add(bytes);
        }
    }
}
