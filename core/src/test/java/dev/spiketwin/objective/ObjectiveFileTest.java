package dev.spiketwin.objective;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.yaml.Yaml;
import dev.spiketwin.objective.internal.Declaration;
import dev.spiketwin.objective.internal.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reader of objectives, and the schema that must agree with it. */
class ObjectiveFileTest {
    private static final Path EXAMPLES = Path.of("../examples/objectives");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Schema SCHEMA = SCHEMAS.getSchema(Declaration.schema());

    private static Field parse(String text) {
        return Yaml.read(text.getBytes(UTF_8), "goal.yaml");
    }

    private static String example(String name) throws IOException {
        return Files.readString(EXAMPLES.resolve(name + ".yaml"));
    }

    private static boolean isRead(JsonNode document) {
        try {
            Declaration.read(new Field(document, ""), Origin.request());
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    @Test
    void schema_isItselfValid() throws IOException {
        Schema meta = SCHEMAS.getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_2020_12.getDialectId()));
        assertThat(meta.validate(JSON.readTree(Declaration.schema()))).isEmpty();
    }

    /** Every key of every task is given values of every type, at and beyond each limit, and is left out. */
    @ParameterizedTest
    @ValueSource(strings = {"interval", "patterns", "keyword", "heartbeats"})
    void schemaAndReader_acceptTheSameSettings(String name) throws IOException {
        ObjectNode example = (ObjectNode) parse(example(name)).node();
        assertThat(SCHEMA.validate(example)).isEmpty();
        JsonNode values = JSON.readTree("""
                [-41, -40, -1, 0, 0.0009, 0.04, 0.5, 0.96, 1, 1.5, 2, 32, 33, 125, 126, 1000, 1001, 4096, 4097, 10000,
                 10001, 100000, 100001, 1000000, 1000001, true, "50%", "101%", "7ms", [], {}, [3, 9], [[3, 9]], {"a": 1}]""");
        List<String> disagreements = new ArrayList<>();
        for (String path : settingPaths()) {
            for (int i = 0; i <= values.size(); i++) {
                ObjectNode changed = example.deepCopy();
                String key = path.substring(path.lastIndexOf('/') + 1);
                ObjectNode section = changed.withObject(path.substring(0, path.lastIndexOf('/')));
                if (i < values.size()) {
                    section.set(key, values.get(i));
                } else {
                    section.remove(key);
                }
                boolean repeatsAGap = name.equals("interval")
                        && path.equals("/targetMs")
                        && values.path(i).asText().equals("0");
                if (SCHEMA.validate(changed).isEmpty() != isRead(changed) && !repeatsAGap) {
                    disagreements.add(path + " = " + values.get(i));
                }
            }
        }
        assertThat(disagreements).isEmpty();
    }

    private static List<String> settingPaths() {
        return List.of(
                ("/task /title /seed /chip /require /budget /targetMs /rejectMs /pulses /delayMs /bandHz /portable"
                                + " /fixedPolarity /chip/seed /chip/temperatureC /chip/noise /require/minHitRate"
                                + " /require/maxFalseAlarmRate /require/minSensitivity /require/minPrecision /validation/trials"
                                + " /validation/jitter /validation/jitterMs /validation/seed /validation/share /budget/candidates"
                                + " /budget/neurons /budget/microwatts")
                        .split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{task: detect-interval, targetMs: 20, rejectMs: 10}",
                "{task: discriminate-patterns, targetMs: [0, 2], rejectMs: [2, 0]}",
                "{task: spot-keyword, keyword: up, recordings: {synthetic: 1}}",
                "{task: detect-events, targets: V, recordings: {synthetic: 1}}"
            })
    void defaults_areThoseOfTheSchema(String least) throws IOException {
        assertThat(SCHEMA.validate(parse(least).node())).isEmpty();
        Declaration declaration = Declaration.read(parse(least), Origin.request());
        JsonNode definitions = JSON.readTree(Declaration.schema()).get("$defs");
        int compared = 0;
        for (Map.Entry<String, Object> setting : declaration.task().settings().entrySet()) {
            JsonNode described = definitions.get(declaration.task().name());
            for (String key : setting.getKey().split("\\.", -1)) {
                JsonNode section = described.has("$ref")
                        ? definitions.get(described.get("$ref").asText().replace("#/$defs/", ""))
                        : described;
                described = section.get("properties").get(key);
            }
            if (described.path("default").isNumber()) {
                assertThat(((Number) setting.getValue()).doubleValue())
                        .as(setting.getKey())
                        .isEqualTo(described.get("default").doubleValue());
                compared++;
            }
        }
        assertThat(compared).isGreaterThanOrEqualTo(4);
    }

    static Stream<Arguments> mistake_isNamedWithItsLine() {
        return Stream.of(
                Arguments.of(
                        "interval",
                        "minHitRate",
                        "minHitRat",
                        "line 6: unknown key 'minHitRat' in require; did you mean 'minHitRate'?"),
                Arguments.of("interval", "task:", "tsak:", "line 2: unknown key 'tsak'; did you mean 'task'?"),
                Arguments.of(
                        "interval", "task: detect-interval", "", "task is missing; expected one of detect-interval, "),
                Arguments.of("interval", "detect-interval", "detect-intervals", "did you mean 'detect-interval'?"),
                Arguments.of(
                        "interval", "targetMs", "target", "line 3: unknown key 'target'; did you mean 'targetMs'?"),
                Arguments.of(
                        "interval", "30,", "20ms,", "line 4: rejectMs[2] is the same as targetMs; it cannot be both"),
                Arguments.of(
                        "interval", "30,", "10,", "line 4: rejectMs[2] is the same as rejectMs[1]; expected it once"),
                Arguments.of(
                        "interval",
                        "budget:",
                        "chip: {calibration: nilson}\nbudget:",
                        "line 12: chip.calibration is 'nilson'; expected"),
                Arguments.of("patterns", "[4, 0]", "[6, 10]", "line 6: rejectMs[1] is the same as targetMs"),
                Arguments.of("patterns", "[4, 0]", "[4, 0, 1]", "line 6: rejectMs[1] is '[4,0,1]'; expected 2 times"),
                Arguments.of(
                        "keyword",
                        "keyword: up",
                        "keyword: go",
                        "line 4: keyword is 'go'; expected one of the recorded words: [down, flat, up]"),
                Arguments.of(
                        "keyword",
                        "synthetic: 2",
                        "synthetic: 1",
                        "line 12: validation.recordings holds synthetic 'down' in voice 2000, which is learnt from"),
                Arguments.of(
                        "heartbeats",
                        "from: 2min",
                        "from: 119s",
                        "line 13: validation.recordings[0] overlaps recordings[0]"),
                Arguments.of(
                        "heartbeats",
                        "[V]",
                        "[X]",
                        "line 4: targets is '[\"X\"]'; expected a label in the recordings that are learnt from, which have [A, N, V]"),
                Arguments.of("heartbeats", "10min", "24h", "line 13: the synthetic recordings are too long"),
                Arguments.of("heartbeats", "[V]", "V,E", "list several in brackets"),
                Arguments.of(
                        "heartbeats", "synthetic: 1\n    to", "record: nowhere\n    to", "line 6: recordings[0]: "));
    }

    @ParameterizedTest(name = "{3}")
    @MethodSource
    void mistake_isNamedWithItsLine(String name, String right, String wrong, String message) throws IOException {
        String text = example(name).replace(right, wrong);
        assertThatThrownBy(() -> Declaration.read(parse(text), Origin.of(EXAMPLES.resolve("goal.yaml"))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("goal.yaml, line ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{task: detect-events, targets: V, recordings: ../examples}",
                "{task: detect-events, targets: V, recordings: {record: ../examples}}",
                "{task: detect-events, targets: V, recordings: {record: a, labels: b}}",
                "{task: spot-keyword, keyword: up, recordings: [../examples]}",
                "{task: spot-keyword, keyword: up, recordings: {synthetic: 1}, validation: {recordings: {folder: .}}}",
                "{task: detect-interval, targetMs: 20, rejectMs: 10, chip: {calibration: pom.xml}}"
            })
    void request_namesNoFile(String text) {
        assertThatThrownBy(() -> Declaration.read(parse(text), Origin.request()))
                .hasMessageContaining("names a file, and the service reads none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"interval", "patterns", "keyword", "heartbeats"})
    void cutOrDamagedFile_isReadOrRefusedByName(String name) throws IOException {
        byte[] whole = example(name).getBytes(UTF_8);
        byte[] marks = "[]{}:,-. \n0159e".getBytes(UTF_8);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 2 * whole.length; trial++) {
            byte[] bytes = Arrays.copyOf(whole, Math.min(trial, whole.length));
            if (trial >= whole.length) {
                bytes[trial - whole.length] = marks[random.nextInt(marks.length)];
            }
            try {
                Declaration.read(Yaml.read(bytes, "goal.yaml"), Origin.of(EXAMPLES.resolve("goal.yaml")));
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("goal.yaml");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(whole.length);
    }
}
