package dev.spiketwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** The outcome of one command line, run in this JVM. */
record Run(int status, String out, String err) {
    static Run of(Object... args) {
        return withInput("", args);
    }

    static Run withInput(String stdin, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new ByteArrayInputStream(stdin.getBytes(UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Asserts exit status 2 and a message with these parts and no stack trace. */
    void refused(String... messageParts) {
        assertThat(status).as(out + err).isEqualTo(2);
        assertThat(err).contains(messageParts).doesNotContain("\tat ", "Exception");
    }

    /** Stdout, which must be exactly one JSON document. */
    JsonNode json() {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not one JSON document: " + out + err, e);
        }
    }
}
