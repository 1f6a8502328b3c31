package dev.spiketwin.learn.classify;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.learn.classify.internal.ClassifierParts;
import dev.spiketwin.learn.classify.internal.ClassifierParts.Stimulation;
import dev.spiketwin.learn.classify.internal.FeatureScale;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One run of a {@link ClassifierTrainer}: scale, place the receptors, balance the glomeruli, and teach. */
final class Training {
    static final String CHECKSUM = "examples_sha256";

    private static final Stimulation PUBLISHED_STIMULATION = new Stimulation(20, 70, 5, 1);

    // Weights of 16 levels settle within a few hundred samples and soon forget, so a huge table is only sampled.
    private static final int FEWEST_PRESENTATIONS = 400;
    private static final int MOST_PRESENTATIONS = 3000;

    private final ClassifierTrainer settings;
    private final Examples examples;
    private final List<String> classes;
    private final int receptorCount;

    Training(ClassifierTrainer settings, Examples examples) {
        this.settings = settings;
        this.examples = examples;
        classes = examples.classes();
        receptorCount = settings.receptors == ClassifierTrainer.AUTOMATIC
                ? Capacity.usualReceptors(examples)
                : settings.receptors;
        Capacity.require(examples, receptorCount);
    }

    Classifier run() {
        int[] classOf = examples.labels().stream().mapToInt(classes::indexOf).toArray();
        double[][] rows = examples.rows();
        List<FeatureScale> scales = FeatureScales.fit(settings.scaling, rows, classOf);
        Arrays.setAll(rows, i -> FeatureScales.apply(scales, rows[i]));
        VirtualReceptors broad = VirtualReceptors.fit(rows, receptorCount, settings.seed);
        VirtualReceptors receptors =
                settings.asPublished ? broad : broad.withoutIdle(rows).sharpened(rows);
        double[][] responses = Arrays.stream(rows).map(receptors::respond).toArray(double[][]::new);
        OlfactoryChip chip = new OlfactoryChip(
                new Blueprint(receptorCount, classes.size(), settings.seed)
                        .design(settings.chipSeed, settings.stepMicros, settings.lateralInhibition),
                PUBLISHED_STIMULATION);
        double balancingSeconds = new Balancing(chip, responses, settings.seed).balance();
        teach(chip, responses, classOf);
        return Classifier.internalOf(new ClassifierParts(
                provenance(balancingSeconds),
                examples.labelName(),
                classes,
                examples.features(),
                scales,
                receptors,
                PUBLISHED_STIMULATION,
                chip.design(),
                settings.seed));
    }

    private long presentations() {
        return settings.passes == ClassifierTrainer.AUTOMATIC
                ? Math.min(MOST_PRESENTATIONS, Math.max(FEWEST_PRESENTATIONS, examples.size()))
                : (long) settings.passes * examples.size();
    }

    private void teach(OlfactoryChip chip, double[][] responses, int[] classOf) {
        Teaching teaching = new Teaching(chip, classes, PUBLISHED_STIMULATION.seconds(), !settings.asPublished);
        RandomStream random = Seeds.random(settings.seed, "teaching");
        int[] order = new int[0];
        for (long done = 0; done < presentations(); done++) {
            int position = (int) (done % responses.length);
            order = position == 0 ? random.permutation(responses.length) : order;
            teaching.teach(responses[order[position]], classOf[order[position]], random.nextLong());
            settings.progress.report("training", done + 1, presentations());
        }
    }

    private Map<String, String> provenance(double balancingSeconds) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("version", Spiketwin.version());
        facts.put("examples", Integer.toString(examples.size()));
        facts.put(CHECKSUM, examples.sha256());
        facts.put("chip_seed", Long.toString(settings.chipSeed));
        facts.put("seed", Long.toString(settings.seed));
        facts.put("scaling", settings.scaling.name().toLowerCase(Locale.ROOT));
        facts.put("method", settings.asPublished ? "published" : "standard");
        facts.put("lateral_inhibition", Double.toString(settings.lateralInhibition));
        facts.put("presentations", Long.toString(presentations()));
        facts.put(
                "biological_s", Double.toString(balancingSeconds + presentations() * PUBLISHED_STIMULATION.seconds()));
        return facts;
    }
}
