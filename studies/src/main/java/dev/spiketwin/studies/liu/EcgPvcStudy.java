package dev.spiketwin.studies.liu;

import dev.spiketwin.Seeds;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.ReservoirKind;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.device.dynapse.reservoir.LiuPresets;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.Records;
import dev.spiketwin.network.ReservoirTopology;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Liu's Table 4.1: premature ventricular beats of single patients, by his pipeline and by our detector. */
final class EcgPvcStudy implements Study {
    private static final String TUNED_TRANSFERRED = "tuned biases, transferred";
    private static final String GIVEN = ", beat times given";
    private static final String FOUND = ", beats found";

    /** One patient's test F1 under each method. */
    private record Row(Patient patient, Map<String, Double> his, Map<String, Double> ours, ReservoirKind standard) {}

    @Override
    public String name() {
        return "ecg-pvc";
    }

    @Override
    public String source() {
        return "Liu 2019, section 4.3 and Table 4.1";
    }

    @Override
    public String summary() {
        return "Reservoirs trained on ten minutes of a patient's ECG find ventricular beats in the next five.";
    }

    @Override
    public List<String> dataNeeded() {
        return Patient.EXTREMES.stream().map(Patient::header).toList();
    }

    @Override
    public void run(StudyRun run) {
        List<Patient> patients = run.full() ? Patient.ALL : Patient.EXTREMES;
        patients.forEach(patient -> run.data(patient.header()));
        int trainingSeconds = run.size(Patient.TRAINING_SECONDS / 2, Patient.TRAINING_SECONDS);
        List<Row> rows =
                run.repeat(patients.size(), chip -> measure(run, patients.get(chip.index()), trainingSeconds, chip));
        judge(run, rows);

        run.report()
                .text(
                        "Each record runs on a chip of its own, and training and test are separate trials. The test is Liu's"
                                + " five minutes, and the training the " + trainingSeconds / 60
                                + " minutes before them. Lead MLII"
                                + " is used, and the labels are those of the database's cardiologists.");
        report(run.report().section("Our detector"), rows, Row::ours);
        run.report()
                .text(
                        "With beat times given it labels the annotated beats, as Liu did. Otherwise it has to find them, and a"
                                + " missed or invented beat is an error.");
        report(run.report().section("Liu's pipeline, with the controls that he asks for"), rows, Row::his);
        run.report()
                .text(
                        "His encoder, trace constants and delays, with beat times given. The sheets are those of his third"
                                + " chapter, with 256 neurons. The other reservoirs have " + run.size(256, 768)
                                + "; each random"
                                + " one is the transferred one with its sources drawn anew.");
    }

    private static Row measure(StudyRun run, Patient patient, int trainingSeconds, Replicate replicate) {
        RecordFile file = Records.open(run.data(patient.header()));
        file.files().forEach(run::input);
        LabelledSignal ecg = file.labelled();
        int split = patient.testStartSeconds();

        BeatRun training = new BeatRun(patient, ecg, split - trainingSeconds, trainingSeconds);
        BeatRun test = new BeatRun(patient, ecg, split, Patient.TEST_SECONDS);
        Map<String, Double> his = new LinkedHashMap<>();
        liusReservoirs(run.size(1, 3), replicate).forEach((name, reservoir) -> {
            double[][] features = training.features(reservoir, Students.chip(replicate, "training"));
            BeatClassifier classifier = new BeatClassifier(features, training.ventricular);
            his.put(name, classifier.f1(test.features(reservoir, Students.chip(replicate, "test")), test.ventricular));
        });

        Trainer trainer = Trainer.forTargets("V", "E")
                .withCalibration(replicate.calibration())
                .withChipSeed(replicate.chipSeed())
                .withNoiseSeed(replicate.seed());
        Excerpt before = Excerpt.of(ecg).between(split - trainingSeconds, split);
        Excerpt after = Excerpt.of(ecg).between(split, split + Patient.TEST_SECONDS);
        Model standard = trainer.train(before);
        Map<String, Double> ours = new LinkedHashMap<>();
        for (ReservoirKind kind : ReservoirKind.values()) {
            if (kind == standard.reservoirKind()) {
                score(standard, after, replicate, ours);
            } else if (kind == ReservoirKind.ESN || run.full()) {
                score(trainer.withReservoir(kind).train(before), after, replicate, ours);
            }
        }
        return new Row(patient, his, ours, standard.reservoirKind());
    }

    private static void score(Model trained, Excerpt test, Replicate replicate, Map<String, Double> scores) {
        Model model = trained.noiseSeed().isPresent()
                ? trained.withNoiseSeed(Seeds.derive(replicate.seed(), "test"))
                : trained;
        scores.put(
                model.reservoirKind() + GIVEN,
                model.evaluate(test.withTimesGiven()).score().f1());
        scores.put(model.reservoirKind() + FOUND, model.evaluate(test).score().f1());
    }

    private static Map<String, ChipReservoir> liusReservoirs(int cores, Replicate replicate) {
        long seed = replicate.seed();
        ChipReservoir sheet = ChipReservoir.place(ReservoirTopology.sheet(seed), LiuPresets.BASELINE);
        Map<String, ChipReservoir> reservoirs = new LinkedHashMap<>();
        reservoirs.put("baseline sheet", sheet);
        reservoirs.put("tuned sheet", LiuPresets.tuned(sheet));
        reservoirs.putAll(Students.withLiusBiases(cores, replicate));
        return reservoirs;
    }

    private static void judge(StudyRun run, List<Row> rows) {
        double board = Statistics.mean(rows, row -> row.patient().boardF1());
        double esn = Statistics.mean(rows, row -> row.patient().esnF1());
        for (String protocol : List.of(GIVEN, FOUND)) {
            double measured = meanOf(rows, Row::ours, rows.get(0).standard() + protocol);
            run.check(Check.atLeast("our detector" + protocol + ": mean F1", measured, board)
                    .published(board));
            String software = ReservoirKind.ESN + protocol;
            run.observe("our " + software + ": mean F1", meanOf(rows, Row::ours, software), esn);
        }
        for (String name : rows.get(0).his().keySet()) {
            String label = "his pipeline, " + name + ": mean F1";
            if (name.equals(TUNED_TRANSFERRED)) {
                run.observe(label, meanOf(rows, Row::his, name), board);
            } else {
                run.observe(label, meanOf(rows, Row::his, name));
            }
        }
    }

    private static double meanOf(List<Row> rows, Function<Row, Map<String, Double>> scores, String name) {
        return Statistics.mean(
                rows, row -> Objects.requireNonNull(scores.apply(row).get(name)));
    }

    private static void report(Report report, List<Row> rows, Function<Row, Map<String, Double>> scores) {
        Map<String, ToDoubleFunction<Row>> methods = new LinkedHashMap<>();
        methods.put("published: his board", row -> row.patient().boardF1());
        methods.put("published: his ESN", row -> row.patient().esnF1());
        for (String name : scores.apply(rows.get(0)).keySet()) {
            methods.put(name, row -> Objects.requireNonNull(scores.apply(row).get(name)));
        }
        List<String> records = rows.stream().map(row -> row.patient().record()).toList();
        Table table = Table.withColumns(Stream.of(List.of("Test F1"), records, List.of("Mean"))
                .flatMap(List::stream)
                .toArray(String[]::new));
        Plot plot = Plot.titled("Test F1, a dot for each record")
                .x("F1")
                .rows(List.copyOf(methods.keySet()))
                .wide();
        methods.forEach((name, f1) -> {
            List<Object> cells = new ArrayList<>(List.of(name));
            rows.forEach(row -> cells.add(f1.applyAsDouble(row)));
            cells.add(Statistics.mean(rows, f1));
            table.row(cells.toArray());
        });
        double[] positions = IntStream.range(0, methods.size()).asDoubleStream().toArray();
        for (Row row : rows) {
            double[] f1s = methods.values().stream()
                    .mapToDouble(f1 -> f1.applyAsDouble(row))
                    .toArray();
            plot.scatter(row.patient().record(), f1s, positions);
        }
        report.table(table).plot(plot);
    }
}
