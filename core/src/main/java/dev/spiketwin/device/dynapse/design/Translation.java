package dev.spiketwin.device.dynapse.design;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The biases of each population, what each weight is in CAMs, and what was lost on the way. */
final class Translation {
    private static final double WHOLE_TOLERANCE = 1e-4;

    final List<String> approximations = new ArrayList<>();

    private final Placer request;
    private final Map<Population, CoreBiases> biases;
    private final Map<Projection, SynapseType> types = new HashMap<>();
    private final Map<Projection, Double> weightsPerCam = new HashMap<>();

    private Translation(Placer request) {
        this.request = request;
        biases = new HashMap<>(request.givenBiases);
    }

    /** With sharing, LIF populations of equal parameters get equal biases and so can lie on one core. */
    static Translation of(Placer request, boolean sharing) {
        requireRoom(request);
        CamLoad.require(request.network, "synapses", (projection, weight) -> weight > 0 ? 1 : 0);
        Translation translation = new Translation(request);
        lifGroups(request, sharing).forEach(translation::translate);
        request.network.projections().forEach(translation::complete);
        return translation;
    }

    static boolean canShare(Placer request) {
        return lifGroups(request, true).size() < lifGroups(request, false).size();
    }

    CoreBiases biases(Population population) {
        return Objects.requireNonNull(biases.get(population));
    }

    SynapseType type(Projection projection) {
        return Objects.requireNonNull(types.get(projection));
    }

    int cams(Projection projection, double weight) {
        return (int) Math.min(Integer.MAX_VALUE, Math.round(weight / weightsPerCam.getOrDefault(projection, 1.0)));
    }

    private static void requireRoom(Placer request) {
        long neurons = 0;
        long channels = 0;
        for (Population population : request.network.populations()) {
            neurons += population.isInput() ? 0 : population.size();
            channels += population.isInput() ? population.size() : 0;
        }
        if (neurons > NeuronAddress.NEURONS) {
            throw Placer.doesNotFit(List.of("it has " + neurons + " neurons, and the board " + NeuronAddress.NEURONS));
        }
        if (channels >= NeuronAddress.NEURONS_PER_CHIP) {
            throw Placer.doesNotFit(List.of("it has " + channels + " input channels, and the generator "
                    + (NeuronAddress.NEURONS_PER_CHIP - 1) + " usable tags"));
        }
    }

    private static List<List<Population>> lifGroups(Placer request, boolean sharing) {
        Map<Object, List<Population>> groups = new LinkedHashMap<>();
        for (Population population : request.network.populations()) {
            if (population.isInput() || request.givenBiases.containsKey(population)) {
                continue;
            }
            NeuronModel.Kind kind = population.model().kind();
            if (kind != NeuronModel.Kind.CURRENT_LIF && kind != NeuronModel.Kind.CONDUCTANCE_LIF) {
                throw new InputException("'" + population + "' is not of LIF neurons; give the placer its biases");
            }
            groups.computeIfAbsent(sharing ? LifCell.of(population) : population, unused -> new ArrayList<>())
                    .add(population);
        }
        return List.copyOf(groups.values());
    }

    private void translate(List<Population> group) {
        LifCell cell = LifCell.of(group.get(0));
        group.forEach(population -> approximations.addAll(LifCell.lostFrom(population)));
        List<Projection> incoming = CamLoad.into(request.network, group);
        WeightUnits units = WeightUnits.choose(group, incoming);
        for (Projection projection : incoming) {
            boolean excites = projection.receptor().isExcitatory();
            types.put(projection, LifBiases.synapseType(excites));
            weightsPerCam.put(projection, units.of(excites));
        }
        CoreBiases solved = LifBiases.solve(
                request.calibration, cell, units, note -> approximations.add(CamGraph.quoted(group) + ": " + note));
        group.forEach(population -> biases.put(population, solved));
    }

    private void complete(Projection projection) {
        types.computeIfAbsent(
                projection,
                unused -> Arrays.stream(SynapseType.values())
                        .filter(type -> type.receptor() == projection.receptor())
                        .findFirst()
                        .orElseThrow());
        noteRounding(projection);
        if (projection.delaySeconds() > 0) {
            approximations.add(String.format(
                    Locale.ROOT,
                    "%s: its delay of %.3g ms is dropped; the chip has none",
                    projection,
                    1e3 * projection.delaySeconds()));
        }
        if (projection.shortTermPlasticity().isPresent()
                || projection.learningRule().isPresent()) {
            approximations.add(projection + ": its plasticity is dropped; the chip's weights are fixed");
        }
    }

    private void noteRounding(Projection projection) {
        double unit = weightsPerCam.getOrDefault(projection, 1.0);
        double squaredError = 0;
        double squaredWeights = 0;
        int vanished = 0;
        for (int synapse = 0; synapse < projection.synapses().size(); synapse++) {
            double weight = projection.synapses().weight(synapse);
            int cams = cams(projection, weight);
            squaredError += (cams * unit - weight) * (cams * unit - weight);
            squaredWeights += weight * weight;
            vanished += weight > 0 && cams == 0 ? 1 : 0;
        }
        double error = Math.sqrt(squaredError / squaredWeights);
        if (error > WHOLE_TOLERANCE) {
            approximations.add(String.format(
                    Locale.ROOT,
                    "%s: weights are rounded to multiples of %.4g (RMS error %.1f%%; %d of %d synapses vanish)",
                    projection,
                    unit,
                    100 * error,
                    vanished,
                    projection.synapses().size()));
        }
    }
}
