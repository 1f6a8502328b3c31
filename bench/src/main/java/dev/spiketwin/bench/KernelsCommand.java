package dev.spiketwin.bench;

import static java.util.stream.Collectors.joining;

import dev.spiketwin.InputException;
import dev.spiketwin.bench.kernels.Processor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "kernels",
        description = "Time the inner loops with JMH, and set each beside this processor's cache or arithmetic limit.",
        footer = "  bench/run kernels 'Neurons.dpi|Processor' -f 3")
final class KernelsCommand implements Callable<Integer> {
    private static final String PROCESSOR = Processor.class.getSimpleName() + ".";

    @Parameters(paramLabel = "JMH_OPTION", description = "Passed on to JMH. Limits need the Processor benchmarks.")
    List<String> jmhOptions = List.of();

    /** An item is a neuron's step, a pulse, a spike, a trace or a product; a call is a step, or a row of X. */
    record Row(String kernel, double callUs, double itemNs, double limitNs, double timesLimit, String limitedBy) {}

    record Limit(String processor, double ns, double billionsPerSecond) {}

    @Override
    public Integer call() throws RunnerException {
        Map<String, Double> nanos = measure();
        List<Limit> limits = nanos.entrySet().stream()
                .filter(each -> each.getKey().startsWith(PROCESSOR))
                .map(each ->
                        new Limit(each.getKey().substring(PROCESSOR.length()), each.getValue(), 1 / each.getValue()))
                .toList();
        for (List<?> table : List.of(limits, rows(nanos))) {
            if (!table.isEmpty()) {
                System.out.print("\n" + Tables.text(table));
            }
        }
        return 0;
    }

    /** Nanoseconds an item, by class and method. */
    private Map<String, Double> measure() throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        try {
            options.parent(new CommandLineOptions(jmhOptions.toArray(String[]::new)));
        } catch (CommandLineOptionException e) {
            throw new InputException("JMH refuses its options: " + e.getMessage(), e);
        }
        options.mode(Mode.AverageTime).timeUnit(TimeUnit.NANOSECONDS).shouldFailOnError(true);
        Map<String, Double> nanos = new TreeMap<>();
        int prefix = Processor.class.getPackageName().length() + 1;
        for (RunResult result : new Runner(options.build()).run()) {
            nanos.put(
                    result.getParams().getBenchmark().substring(prefix),
                    result.getPrimaryResult().getScore());
        }
        return nanos;
    }

    /** Loads and arithmetic overlap, so the slower of the two is the limit. It is NaN if either was not measured. */
    static List<Row> rows(Map<String, Double> nanos) {
        List<Row> rows = new ArrayList<>();
        for (KernelCost cost : KernelCost.ALL) {
            Double item = nanos.get(cost.benchmark());
            if (item != null) {
                double memory = price(cost.memory(), nanos);
                double arithmetic = price(cost.arithmetic(), nanos);
                double limit = Math.max(memory, arithmetic);
                String cause = new TreeMap<>(arithmetic > memory ? cost.arithmetic() : cost.memory())
                        .entrySet().stream()
                                .map(each -> each.getValue() + " " + each.getKey())
                                .collect(joining(" + "));
                rows.add(
                        new Row(cost.benchmark(), 1e-3 * item * cost.itemsPerCall(), item, limit, item / limit, cause));
            }
        }
        return rows;
    }

    private static double price(Map<String, Integer> counts, Map<String, Double> nanos) {
        return counts.entrySet().stream()
                .mapToDouble(each -> each.getValue() * nanos.getOrDefault(PROCESSOR + each.getKey(), Double.NaN))
                .sum();
    }
}
