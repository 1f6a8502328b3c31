package dev.spiketwin.format.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.learn.classify.Feature;
import dev.spiketwin.learn.classify.VirtualReceptors;
import dev.spiketwin.learn.classify.internal.ChipDesign;
import dev.spiketwin.learn.classify.internal.ChipDesign.Cells;
import dev.spiketwin.learn.classify.internal.ChipDesign.Tract;
import dev.spiketwin.learn.classify.internal.ClassifierParts;
import dev.spiketwin.learn.classify.internal.ClassifierParts.Stimulation;
import dev.spiketwin.learn.classify.internal.FeatureScale;
import java.util.Arrays;

/** A classifier as JSON: the provenance, and then the stages in their order. */
final class ClassifierJson {
    private ClassifierJson() {}

    static ObjectNode write(ClassifierParts parts, ObjectNode json) {
        parts.provenance().forEach(json.putObject("provenance")::put);
        json.put("label", parts.labelName());
        parts.classes().forEach(json.putArray("classes")::add);
        ArrayNode features = json.putArray("features");
        for (int i = 0; i < parts.features().size(); i++) {
            write(parts.features().get(i), parts.scales().get(i), features.addObject());
        }
        write(parts.receptors(), json.putObject("receptors"));
        json.putObject("stimulation")
                .put("least_hz", parts.stimulation().leastHz())
                .put("most_hz", parts.stimulation().mostHz())
                .put("gamma_order", parts.stimulation().gammaOrder())
                .put("duration_s", parts.stimulation().seconds())
                .put("seed", parts.seed());
        write(parts.chip(), json.putObject("chip"));
        return json;
    }

    private static void write(Feature feature, FeatureScale scale, ObjectNode json) {
        json.put("column", feature.column());
        feature.category().ifPresent(category -> json.put("category", category));
        json.put("least", scale.least())
                .put("most", scale.most())
                .put("factor", scale.factor())
                .put("if_missing", scale.typical());
    }

    private static void write(VirtualReceptors receptors, ObjectNode json) {
        json.put("relative", receptors.isRelative())
                .put("nearest_distance", receptors.nearestDistance())
                .put("farthest_distance", receptors.farthestDistance());
        ArrayNode positions = json.putArray("positions");
        for (double[] position : receptors.positions()) {
            Arrays.stream(position).forEach(positions.addArray()::add);
        }
    }

    private static void write(ChipDesign chip, ObjectNode json) {
        json.put("chip_seed", chip.chipSeed()).put("step_us", chip.stepMicros());
        chip.noise().forEach(json.putObject("noise")::put);
        ArrayNode populations = json.putArray("populations");
        for (Cells cells : chip.cells()) {
            ObjectNode population = populations
                    .addObject()
                    .put("name", cells.name())
                    .put("size", cells.size())
                    .put("excitatory", cells.excitatory())
                    .put("full_scale_ns", cells.fullScaleNanosiemens());
            cells.neuron().forEach(population.putObject("neuron")::put);
        }
        ArrayNode projections = json.putArray("projections");
        for (Tract tract : chip.tracts()) {
            ObjectNode projection =
                    projections.addObject().put("source", tract.source()).put("target", tract.target());
            tract.levels().forEach(projection.putArray("levels")::add);
        }
    }

    static ClassifierParts read(Field json) {
        return new ClassifierParts(
                json.get("provenance").map(Field::text),
                json.get("label").text(),
                json.get("classes").list(Field::text),
                json.get("features").list(ClassifierJson::feature),
                json.get("features").list(ClassifierJson::scale),
                receptors(json.get("receptors")),
                stimulation(json.get("stimulation")),
                chip(json.get("chip")),
                json.get("stimulation").get("seed").longValue());
    }

    private static Feature feature(Field json) {
        String column = json.get("column").text();
        return json.has("category")
                ? Feature.indicator(column, json.get("category").text())
                : Feature.measurement(column);
    }

    private static FeatureScale scale(Field json) {
        return new FeatureScale(
                json.get("least").number(),
                json.get("most").number(),
                json.get("factor").number(),
                json.get("if_missing").number());
    }

    private static VirtualReceptors receptors(Field json) {
        VirtualReceptors receptors = VirtualReceptors.of(
                json.get("positions").matrix(),
                json.get("nearest_distance").number(),
                json.get("farthest_distance").number());
        return json.get("relative").flag() ? receptors.relative() : receptors;
    }

    private static Stimulation stimulation(Field json) {
        return new Stimulation(
                json.get("least_hz").number(),
                json.get("most_hz").number(),
                json.get("gamma_order").intValue(),
                json.get("duration_s").number());
    }

    private static ChipDesign chip(Field json) {
        return new ChipDesign(
                json.get("chip_seed").longValue(),
                json.get("step_us").intValue(),
                json.get("noise").map(Field::number),
                json.get("populations").list(ClassifierJson::cells),
                json.get("projections").list(ClassifierJson::tract));
    }

    private static Cells cells(Field json) {
        return new Cells(
                json.get("name").text(),
                json.get("size").intValue(),
                json.get("neuron").map(Field::number),
                json.get("excitatory").flag(),
                json.get("full_scale_ns").number());
    }

    private static Tract tract(Field json) {
        return new Tract(
                json.get("source").text(),
                json.get("target").text(),
                json.get("levels").list(Field::text));
    }
}
