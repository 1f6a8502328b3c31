package dev.spiketwin.sweep.internal.spark;

import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.sweep.internal.JsonLines;
import dev.spiketwin.sweep.internal.Plan;
import dev.spiketwin.sweep.internal.task.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Does runs on a Spark worker, from an unpacked {@link Bundle}. The module cluster loads it by name. */
public final class BundleWorker implements IntFunction<String> {
    private final Plan plan;
    private final Inputs inputs;

    public BundleWorker(Path bundle) throws IOException {
        plan = Plan.read(bundle.resolve(Bundle.SWEEP_FILE), warning -> {});
        Field contents = JsonLines.parse(Files.readString(bundle.resolve(Bundle.CONTENTS_FILE)));
        Map<String, Path> locations = contents.get("inputs").map(location -> bundle.resolve(location.text()));
        String folder = Inputs.prefixOf(bundle.resolve(contents.get("folder").text()));
        String root = bundle.resolve(Bundle.INPUTS_FOLDER).toString();
        // The warnings about files were given when the sweep was checked.
        inputs = new Inputs(
                name -> Objects.requireNonNull(locations.get(name), name),
                message -> message.replace(folder, "").replace(root, ""),
                warning -> {});
    }

    /** The result of the run with this index, as a line of JSON. */
    @Override
    public String apply(int index) {
        return JsonLines.format(plan.run(index, inputs).toJson());
    }
}
