package dev.spiketwin.format.internal.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.json.Field;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest {
    private static final String CLEAN = """
            # A comment
            name: "Gr\u00F6\u00DFe 007"
            kind: fast-one
            limits:
              minRate: 0.9
              trials: 1500
              until: 1.5min
              strict: true
            labels:
              - 007
              - V
            """;
    private static final List<Object> MEANING =
            List.of("Gr\u00F6\u00DFe 007", "fast-one", 0.9, 1500, 90.0, true, List.of("007", "V"));

    private static List<Object> meaning(byte[] bytes) {
        Field root = Yaml.read(bytes, "f.yaml").withKeys("name", "kind", "limits", "labels");
        Field limits = root.get("limits").withKeys("minRate", "trials", "until", "strict");
        return List.of(
                root.get("name").text(),
                root.get("kind").choice(List.of("fast-one", "slow")),
                limits.get("minRate").fraction(),
                limits.get("trials").intValue(1, 5000),
                limits.get("until").seconds(),
                limits.get("strict").flag(),
                root.get("labels").oneOrMore(Field::text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void anyEncodingAndLineEnd_meansTheSame(String encoding) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            assertThat(meaning(CLEAN.replace("\n", lineEnd).getBytes(Charset.forName(encoding))))
                    .isEqualTo(MEANING);
        }
    }

    static Stream<String> sameFileTypedOtherwise() {
        return Stream.of(
                "```yaml\n" + CLEAN + "```\n",
                "\uFEFF---\n" + CLEAN + "---\n",
                CLEAN.replace("  ", "\t").replace(": ", ":\t"),
                CLEAN.replace("  ", "\u00A0\u00A0").replace(": ", ":\u00A0"),
                CLEAN.replace(": \"", ": \u201C").replace("\"", "\u201D").replace("- ", "\u2013 "),
                CLEAN.replace("0.9", "0,9").replace("1.5min", "1,5 MIN").replace("1500", "1 500"),
                CLEAN.replace("0.9", "90 %").replace("1.5min", "90").replace("1500", "1.5e3"),
                CLEAN.replace("0.9", "'0.9'").replace("1500", "\"1500\"").replace("true", "Yes"),
                CLEAN.replace("minRate", "MIN_RATE").replace("limits", "Limits").replace("fast-one", "Fast One"),
                CLEAN.replace("  trials: 1500", "  <<: {trials: 1500, strict: false}"),
                """
                {"name":"Gr\\u00f6\\u00dfe 007", // A comment
                \t"kind":"fast-one","labels":["007","V",],
                \t"limits":{"minRate":0.9,"trials":1500,"until":"90s","strict":true}}""");
    }

    @ParameterizedTest
    @MethodSource
    void sameFileTypedOtherwise(String text) {
        assertThat(meaning(text.getBytes(UTF_8))).isEqualTo(MEANING);
    }

    static Stream<Arguments> mistake_isNamedWithItsLine() {
        return Stream.of(
                Arguments.of("trials", "trails", "line 6: unknown key 'trails' in limits; did you mean 'trials'?"),
                Arguments.of("kind", "colour", "line 3: unknown key 'colour'; expected name, kind, limits, labels"),
                Arguments.of("fast-one", "fats-one", "did you mean 'fast-one'?"),
                Arguments.of("trials", "minRate", "line 6: 'minRate' is already on line 5"),
                Arguments.of("trials", "min-rate", "line 6: 'min-rate' repeats the key 'minRate'"),
                Arguments.of("  trials: 1500\n", "", "line 4: limits.trials is missing"),
                Arguments.of("1500", "", "line 6: limits.trials is empty"),
                Arguments.of("1500", "1,500", "no mark between the thousands"),
                Arguments.of("1500", "1.000", "without a mark between the thousands"),
                Arguments.of("1500", "1.5", "line 6: limits.trials is '1.5'; expected a whole number from 1 to 5000"),
                Arguments.of("0.9", "90", "line 5: limits.minRate is '90'; expected a fraction"),
                Arguments.of("0.9", ".nan", "line 5: limits.minRate is '.nan'"),
                Arguments.of("0.9", "[0,5, 0,9]", "line 5: the commas in '0,5, 0,9' could be decimal commas"),
                Arguments.of("0.9", "{a: 0,9}", "line 5: within braces"),
                Arguments.of("0.9", "[1, 2", "line 5: a bracket or quote is not closed"),
                Arguments.of("0.9", "*rate", "line 5: '*rate' names no anchor"),
                Arguments.of("0.9", "!!java.io.File x", "line 5: the tag"),
                Arguments.of("0.9", "0\u00079", "line 5: there is a control character"),
                Arguments.of("0.9", "[".repeat(5000), "nested too deeply"),
                Arguments.of("  trials", "\ttrials", "line 6: it is indented with a tab"),
                Arguments.of("  trials", "   trials", "line 6: it is not valid YAML: check its indentation"),
                Arguments.of("trials: ", "trials:", "line 6: expected a key, a colon, a space"),
                Arguments.of("- V", "- {}", "line 11: labels[1] is '{}'; expected text"),
                Arguments.of("labels:", "---\nlabels:", "line 10: a second document"),
                Arguments.of(CLEAN, "# Nothing\n", "it is empty"),
                Arguments.of(CLEAN, "{\"name\": \"a\",\n\"knid\": 1}", "line 2: unknown key 'knid'"),
                Arguments.of(CLEAN, "{\"a\":".repeat(500), "nested too deeply"),
                Arguments.of(CLEAN, "#".repeat(Yaml.MAX_BYTES + 1), "expected at most"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource
    void mistake_isNamedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> meaning(CLEAN.replace(right, wrong).getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("f.yaml")
                .hasMessageContaining(message);
    }

    @Test
    void guessedCodePage_isToldOfUnlessOnlyCommentsHaveIt(@TempDir Path folder) throws IOException {
        List<String> warnings = new ArrayList<>();
        Charset cyrillic = Charset.forName("windows-1251");
        Yaml.read(Files.writeString(folder.resolve("a.yaml"), "a: 1 # \u0434\u0430", cyrillic), warnings::add);
        assertThat(warnings).isEmpty();
        Yaml.read(Files.writeString(folder.resolve("a.yaml"), "a: 1\nb: \u0434\u0430", cyrillic), warnings::add);
        assertThat(warnings).singleElement().asString().contains("line 2 is not Unicode", "save the file as UTF-8");
    }

    @Test
    void aliases_areFollowedButCannotMultiplyWithoutEnd() {
        StringBuilder text = new StringBuilder("a0: &a0 [1,2,3]\nb: *a0\n");
        assertThat(Yaml.read(text.toString().getBytes(UTF_8), "f").get("b").numbers())
                .containsExactly(1, 2, 3);
        for (int i = 1; i < 12; i++) {
            text.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n");
        }
        assertThatThrownBy(() -> Yaml.read(text.toString().getBytes(UTF_8), "f"))
                .hasMessageContaining("too many values");
    }

    @Test
    void cutOrDamagedFile_isReadOrRefusedByName() {
        Random random = new Random(1);
        byte[] marks = "[]{}:,-*&!|>'\"%@#?\\\t\n \0".getBytes(UTF_8);
        List<String> files = sameFileTypedOtherwise().toList();
        int refused = 0;
        for (int trial = 0; trial < 4000; trial++) {
            byte[] whole = files.get(trial % files.size()).getBytes(UTF_8);
            byte[] bytes = Arrays.copyOf(whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
            for (int left = random.nextInt(4); left > 0; left--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? marks[random.nextInt(marks.length)] : (byte) random.nextInt();
            }
            try {
                assertThat(meaning(bytes)).hasSameSizeAs(MEANING);
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("f.yaml");
                refused++;
            }
        }
        assertThat(refused).isBetween(2000, 3900);
    }
}
