package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Samples with their classes. NaN marks a missing value. Immutable. */
public final class Examples {
    private final List<Feature> features;
    private final String labelName;
    private final double[][] rows;
    private final List<String> labels;

    /** One division of a cross-validation. */
    public record Fold(Examples training, Examples test) {}

    private Examples(List<Feature> features, String labelName, double[][] rows, List<String> labels) {
        this.features = List.copyOf(features);
        this.labelName = labelName;
        this.rows = rows;
        this.labels = List.copyOf(labels);
    }

    /** Samples whose features are called "column 1", "column 2" and so on. */
    public static Examples of(double[][] rows, List<String> labels) {
        List<Feature> features = IntStream.range(0, rows.length == 0 ? 0 : rows[0].length)
                .mapToObj(i -> Feature.measurement("column " + (i + 1)))
                .toList();
        return of(features, "label", rows, labels);
    }

    public static Examples of(List<Feature> features, String labelName, double[][] rows, List<String> labels) {
        if (rows.length != labels.size()) {
            throw new InputException("there are " + rows.length + " samples but " + labels.size() + " labels");
        }
        if (rows.length == 0 || features.isEmpty()) {
            throw new InputException("there are no samples with features; expected at least one");
        }
        for (double[] row : rows) {
            FeatureRows.requireFiniteOrMissing(row, features.size());
        }
        return new Examples(features, labelName, Vectors.copy(rows), labels);
    }

    public int size() {
        return rows.length;
    }

    public List<Feature> features() {
        return features;
    }

    public String labelName() {
        return labelName;
    }

    /** A copy of the values, by sample and then by feature. */
    public double[][] rows() {
        return Vectors.copy(rows);
    }

    public List<String> labels() {
        return labels;
    }

    /** The distinct labels, sorted. */
    public List<String> classes() {
        return labels.stream().distinct().sorted().toList();
    }

    /** The samples whose index, counted from 0, passes a test. */
    public Examples filter(IntPredicate keepIndex) {
        int[] kept = IntStream.range(0, size()).filter(keepIndex).toArray();
        if (kept.length == 0) {
            throw new InputException("none of the " + size() + " samples is left; expected at least one");
        }
        return select(kept);
    }

    /** Deals the samples out at random, each class as evenly as it can be, so that each is tested in one fold. */
    public List<Fold> folds(int count, long seed) {
        Require.inRange("the number of folds", count, 2, Math.max(2, size()));
        List<Integer> dealt = Arrays.stream(Seeds.random(seed, "folds").permutation(size()))
                .boxed()
                .sorted(Comparator.comparing(labels::get))
                .toList();
        int[] foldOf = new int[size()];
        for (int i = 0; i < foldOf.length; i++) {
            foldOf[dealt.get(i)] = i % count;
        }
        return IntStream.range(0, count)
                .mapToObj(fold -> new Fold(filter(i -> foldOf[i] != fold), filter(i -> foldOf[i] == fold)))
                .toList();
    }

    /** In an order that depends only on the samples themselves, so that sorting a table does not change a model. */
    Examples inStandardOrder() {
        return select(IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> rows[i], Arrays::compare)
                        .thenComparing(labels::get))
                .mapToInt(Integer::intValue)
                .toArray());
    }

    /** Of the values and labels, so it does not depend on how a file spelt them. */
    String sha256() {
        MessageDigest digest = Checksums.newDigest();
        ByteBuffer values = ByteBuffer.allocate(Double.BYTES * features.size());
        for (int i = 0; i < size(); i++) {
            values.asDoubleBuffer().put(rows[i]);
            digest.update(values.array());
            digest.update((labels.get(i) + "\n").getBytes(StandardCharsets.UTF_8));
        }
        return Checksums.finish(digest);
    }

    private Examples select(int[] indices) {
        return new Examples(
                features,
                labelName,
                Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new),
                Arrays.stream(indices).mapToObj(labels::get).toList());
    }
}
