package dev.spiketwin.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.spiketwin.format.internal.yaml.Yaml;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
    private final Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Plan.schema());

    @ParameterizedTest
    @ValueSource(strings = {"detector", "drift", "emulation", "study"})
    void examples_areValid(String name) {
        assertThat(schema.validate(Yaml.read(Path.of("../examples/sweep-" + name + ".yaml"), warning -> {})
                        .node()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "task: detector",
                "task: detector\ngrid: {temperature: [20]}",
                "task: study\nsample: {count: 2, draw: {IF_DC_P.fine: [1]}}",
                "task: emulation\ngrid: {seed: {from: 1}}",
                "task: emulation\ngrid: {seed: 1}\nrequire: {spikes: {above: 1}}"
            })
    void mistakes_areNot(String yaml) {
        assertThat(schema.validate(Yaml.read(yaml.getBytes(UTF_8), "sweep").node()))
                .isNotEmpty();
    }
}
