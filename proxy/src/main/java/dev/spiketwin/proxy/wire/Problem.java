package dev.spiketwin.proxy.wire;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import io.javalin.http.HttpStatus;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;

/** A refusal, with the HTTP status that stands for it on every transport (RFC 9457). */
public final class Problem extends RuntimeException {
    public static final String MEDIA_TYPE = "application/problem+json";

    private final int status;
    private final ObjectNode members = Json.object();

    public Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    public static Problem malformed(String detail) {
        return new Problem(400, detail);
    }

    /** There is no such thing as a noun of this name. */
    public static Problem unknown(String noun, String name) {
        return new Problem(404, "there is no " + noun + " " + Texts.quote(name));
    }

    public static Problem conflict(String detail) {
        return new Problem(409, detail);
    }

    public static Problem gone(String detail) {
        return new Problem(410, detail);
    }

    public static Problem tooLarge(String detail) {
        return new Problem(413, detail);
    }

    /** Well-formed, but against a limit of the chip or the system's own configuration. */
    public static Problem unfit(String detail) {
        return new Problem(422, detail);
    }

    /** The same request may succeed later. */
    public static Problem busy(String detail) {
        return new Problem(429, detail);
    }

    /** What to tell a client of any failure. The operator is told of those that are our own fault. */
    public static Problem of(Throwable failure, Consumer<String> warnings) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof InputException) {
            return unfit(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof OutOfMemoryError) {
            warnings.accept("out of memory; allow Java more, as in JAVA_OPTS=-Xmx4g");
            return new Problem(503, "the server is out of memory; a system that was running needs a reset");
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        warnings.accept("internal error; please report it with this trace\n" + trace);
        return new Problem(500, "internal error; the server's output has the details");
    }

    /** Names the field of the request that is at fault. */
    public Problem at(String field) {
        return field.isEmpty() ? this : with("field", field);
    }

    /** Adds a member for programs to act on. */
    public Problem with(String member, Object value) {
        members.set(member, Json.of(value));
        return this;
    }

    public int status() {
        return status;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("type", "about:blank")
                .put("title", HttpStatus.forStatus(status).getMessage())
                .put("status", status)
                .put("detail", detail())
                .setAll(members);
    }
}
