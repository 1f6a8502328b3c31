package dev.spiketwin.device.spikey;

import static dev.spiketwin.device.spikey.Spikey.DRIVERS_PER_BLOCK;
import static dev.spiketwin.device.spikey.Spikey.NEURONS_PER_BLOCK;

import dev.spiketwin.network.Population;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One attempt to give every neuron a circuit and every line its drivers. Row i of a block's drivers can listen to column
 * i of either block, so a neuron's column decides its drivers. External lines take the rows that are left, from the top.
 */
final class Layout {
    static final int NONE = -1;

    final Misfits misfits = new Misfits();
    final int[] circuitOfNeuron;

    /** By line and block. */
    final int[][] driverOfLine;

    private final Demands demands;
    private final Map<Population, int[]> pins;
    private final int[] blockOfNeuron;
    private final int[] blocksOfLine;
    private final Map<Cell, List<Integer>> linesOfNeuron = new HashMap<>();
    private final SharedSettings shared;
    private final boolean[] circuitTaken = new boolean[Spikey.NEURONS];
    private final boolean[] driverTaken = new boolean[Spikey.DRIVERS];

    /** Neurons without a pin go to the first block if their number is below the cut. */
    Layout(Demands demands, Map<Population, int[]> pins, int cut, int choice) {
        this.demands = demands;
        this.pins = pins;
        circuitOfNeuron = new int[demands.neurons.size()];
        blockOfNeuron = new int[circuitOfNeuron.length];
        Arrays.setAll(blockOfNeuron, neuron -> {
            int pin = pin(demands.neurons.get(neuron));
            return pin != NONE ? pin / NEURONS_PER_BLOCK : neuron < cut ? 0 : 1;
        });
        blocksOfLine = demands.targetsOfLine.stream()
                .mapToInt(targets -> targets.stream().reduce(0, (blocks, each) -> blocks | (1 << blockOfNeuron[each])))
                .toArray();
        driverOfLine = new int[blocksOfLine.length][];
        Arrays.setAll(driverOfLine, line -> new int[] {NONE, NONE});
        shared = new SharedSettings(demands, blockOfNeuron, choice);
        shared.requireAtMostTwoOfEach(misfits);
        checkLines();
        if (misfits.isEmpty()) {
            inOrderOfNeed(circuitOfNeuron.length, this::needOfNeuron).forEach(this::placeNeuron);
        }
        if (misfits.isEmpty()) {
            inOrderOfNeed(blocksOfLine.length, this::needOfLine).forEach(this::placeIfExternal);
        }
    }

    private void checkLines() {
        for (int line = 0; line < blocksOfLine.length; line++) {
            Line wanted = demands.lines.get(line);
            if (!wanted.isExternal()) {
                List<Integer> earlier = linesOfNeuron.computeIfAbsent(wanted.source(), source -> new ArrayList<>());
                int blocks = blocksOfLine[line];
                earlier.stream()
                        .filter(other -> (blocksOfLine[other] & blocks) != 0)
                        .findFirst()
                        .map(other -> wanted.differenceFrom(demands.lines.get(other)))
                        .ifPresent(difference -> misfits.add(
                                wanted.source().population(),
                                difference,
                                wanted.source() + " " + difference + "; a neuron has one line driver in a block"));
                earlier.add(line);
            }
        }
        IntStream.range(0, Spikey.BLOCKS).forEach(this::countDrivers);
    }

    private void countDrivers(int block) {
        List<Line> needed = IntStream.range(0, blocksOfLine.length)
                .filter(line -> reaches(blocksOfLine[line], block))
                .mapToObj(demands.lines::get)
                .toList();
        long external = needed.stream().filter(Line::isExternal).count();
        long neurons = needed.stream()
                .filter(line -> !line.isExternal())
                .map(Line::source)
                .distinct()
                .count();
        if (external + neurons > DRIVERS_PER_BLOCK) {
            misfits.add("block " + block + " needs " + (external + neurons) + " line drivers, " + neurons
                    + " for projecting neurons and " + external + " for external sources; it has " + DRIVERS_PER_BLOCK);
        } else if (neurons > NEURONS_PER_BLOCK) {
            misfits.add(neurons + " neurons project into block " + block + "; only " + NEURONS_PER_BLOCK
                    + " of its line drivers can listen to neurons");
        }
    }

    private static IntStream inOrderOfNeed(int count, IntUnaryOperator need) {
        int[] needs = IntStream.range(0, count).map(need).toArray();
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingInt(each -> -needs[each]))
                .mapToInt(Integer::intValue);
    }

    // Pinned neurons come first, then those bound to a half, then those that need a driver in both blocks, or in one.
    private int needOfNeuron(int neuron) {
        int drivers = Integer.bitCount(blocksReachedBy(neuron));
        return pin(demands.neurons.get(neuron)) != NONE
                ? Integer.MAX_VALUE
                : (paritiesOfNeuron(neuron) == Halves.EITHER ? 0 : 4) + (spansBlocks() ? drivers : 0);
    }

    private boolean spansBlocks() {
        return Arrays.stream(blockOfNeuron).anyMatch(block -> block > 0);
    }

    private int needOfLine(int line) {
        return pin(demands.lines.get(line).source()) != NONE ? 2 : paritiesOfLine(line) == Halves.EITHER ? 0 : 1;
    }

    private void placeNeuron(int neuron) {
        Cell cell = demands.neurons.get(neuron);
        int first = blockOfNeuron[neuron] * NEURONS_PER_BLOCK;
        int parities = paritiesOfNeuron(neuron);
        int blocks = blocksReachedBy(neuron);
        int pin = pin(cell);
        int best = NONE;
        for (int column = 0; column < NEURONS_PER_BLOCK; column++) {
            boolean possible = (pin == NONE || pin == first + column)
                    && !circuitTaken[first + column]
                    && Halves.allows(parities, column)
                    && (blocksTaken(column) & blocks) == 0;
            // Sharing a column with a neuron of the other block leaves whole columns for those that need both drivers.
            if (possible
                    && (best == NONE || Integer.bitCount(blocksTaken(column)) > Integer.bitCount(blocksTaken(best)))) {
                best = column;
            }
        }
        if (best == NONE) {
            misfits.add(cell.population(), "place", cell + noPlace("neuron circuit", pin, parities));
            return;
        }
        circuitOfNeuron[neuron] = first + best;
        circuitTaken[first + best] = true;
        for (int line : linesOf(neuron)) {
            for (int block = 0; block < Spikey.BLOCKS; block++) {
                if (reaches(blocksOfLine[line], block)) {
                    take(line, block, best);
                }
            }
        }
    }

    private void placeIfExternal(int line) {
        Line wanted = demands.lines.get(line);
        int pin = pin(wanted.source());
        int parities = paritiesOfLine(line);
        for (int block = 0; block < Spikey.BLOCKS && wanted.isExternal(); block++) {
            if (reaches(blocksOfLine[line], block)) {
                int row = freeRow(block, pin, parities);
                if (row == NONE) {
                    Cell source = wanted.source();
                    misfits.add(source.population(), "place", source + noPlace("line driver", pin, parities));
                } else {
                    take(line, block, row);
                }
            }
        }
    }

    private int freeRow(int block, int pin, int parities) {
        for (int row = DRIVERS_PER_BLOCK - 1; row >= 0; row--) {
            if ((pin == NONE || pin == row)
                    && !driverTaken[block * DRIVERS_PER_BLOCK + row]
                    && Halves.allows(parities, row)) {
                return row;
            }
        }
        return NONE;
    }

    private static String noPlace(String circuit, int pin, int parities) {
        if (parities == 0) {
            return " needs shared settings of both the even and the odd half";
        }
        if (pin != NONE) {
            return " is placed on " + circuit + " " + pin + ", which "
                    + (Halves.allows(parities, pin) ? "is taken, or whose driver is" : "has the other half's settings");
        }
        return parities == Halves.EITHER
                ? " finds no free " + circuit + " whose drivers are free too"
                : " finds no free " + circuit + " in the half that has its settings; a half has "
                        + NEURONS_PER_BLOCK / 2 + " neurons and " + DRIVERS_PER_BLOCK / 2 + " drivers";
    }

    private void take(int line, int block, int row) {
        driverOfLine[line][block] = block * DRIVERS_PER_BLOCK + row;
        driverTaken[block * DRIVERS_PER_BLOCK + row] = true;
    }

    private int blocksTaken(int row) {
        return (driverTaken[row] ? 1 : 0) | (driverTaken[DRIVERS_PER_BLOCK + row] ? 2 : 0);
    }

    private List<Integer> linesOf(int neuron) {
        return linesOfNeuron.getOrDefault(demands.neurons.get(neuron), List.of());
    }

    private int blocksReachedBy(int neuron) {
        return linesOf(neuron).stream().mapToInt(line -> blocksOfLine[line]).reduce(0, (a, b) -> a | b);
    }

    private int paritiesOfNeuron(int neuron) {
        int own = shared.parities(demands.neurons.get(neuron), blockOfNeuron[neuron]);
        return linesOf(neuron).stream().mapToInt(this::paritiesOfLine).reduce(own, (a, b) -> a & b);
    }

    private int paritiesOfLine(int line) {
        return shared.parities(demands.lines.get(line));
    }

    private int pin(Cell cell) {
        int[] places = pins.get(cell.population());
        return places == null ? NONE : places[cell.index()];
    }

    private static boolean reaches(int blocks, int block) {
        return (blocks & (1 << block)) != 0;
    }
}
