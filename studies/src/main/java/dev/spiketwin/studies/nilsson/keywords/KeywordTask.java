package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.learn.LogisticModel;
import dev.spiketwin.learn.LogisticRegression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One digit against the rest: all its takes, and a ninth as many of each other digit. */
record KeywordTask(Sample training, Sample test) {
    static final LogisticRegression REGRESSION = LogisticRegression.ofPenalty(1);

    /** Spike counts by take and neuron. The keyword is class 1. */
    static final class Sample {
        final double[][] counts;
        final int[] classes;

        Sample(double[][] counts, int[] classes) {
            this.counts = counts;
            this.classes = classes;
        }

        Sample of(int[] neurons) {
            double[][] selected = new double[counts.length][neurons.length];
            for (int row = 0; row < counts.length; row++) {
                double[] all = counts[row];
                Arrays.setAll(selected[row], i -> all[neurons[i]]);
            }
            return new Sample(selected, classes);
        }
    }

    record Accuracy(double training, double test) {}

    static KeywordTask draw(int keyword, List<Take> takes, Function<Take, double[]> counts, long seed) {
        RandomStream random = Seeds.random(Seeds.derive(seed, keyword), "other digits");
        Sample training =
                sample(keyword, takes.stream().filter(take -> !take.isTest()).toList(), counts, random);
        return new KeywordTask(
                training, sample(keyword, takes.stream().filter(Take::isTest).toList(), counts, random));
    }

    private static Sample sample(int keyword, List<Take> takes, Function<Take, double[]> counts, RandomStream random) {
        List<Take> chosen = ofDigit(takes, keyword);
        long ofEachOther = Math.round(chosen.size() / (Take.DIGITS - 1.0));
        for (int digit = 0; digit < Take.DIGITS; digit++) {
            List<Take> left = ofDigit(takes, digit);
            for (int i = 0; digit != keyword && i < ofEachOther; i++) {
                chosen.add(left.remove(random.nextInt(left.size())));
            }
        }
        return new Sample(
                chosen.stream().map(counts).toArray(double[][]::new),
                chosen.stream()
                        .mapToInt(take -> take.digit() == keyword ? 1 : 0)
                        .toArray());
    }

    private static List<Take> ofDigit(List<Take> takes, int digit) {
        return new ArrayList<>(
                takes.stream().filter(take -> take.digit() == digit).toList());
    }

    /** Fits a classifier to some neurons' counts on the training speakers. */
    Accuracy accuracy(int[] neurons) {
        Sample seen = training.of(neurons);
        LogisticModel model = REGRESSION.fit(seen.counts, seen.classes);
        return new Accuracy(
                model.accuracy(seen.counts, seen.classes), model.accuracy(test.of(neurons).counts, test.classes));
    }
}
