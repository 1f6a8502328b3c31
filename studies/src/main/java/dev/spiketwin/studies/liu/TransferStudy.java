package dev.spiketwin.studies.liu;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.learn.EchoStateNetwork;
import dev.spiketwin.learn.transfer.ChipStudent;
import dev.spiketwin.learn.transfer.ChipTransfer;
import dev.spiketwin.learn.transfer.HeldNoise;
import dev.spiketwin.learn.transfer.LifTransfer;
import dev.spiketwin.learn.transfer.MemorySpan;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** What reservoir transfer does for memory, which Liu did not measure, and whether it depends on his tuned biases. */
final class TransferStudy implements Study {
    private static final String TRANSFERRED = "transferred";
    private static final List<String> RANDOM = List.of("random, 1 CAM a source", "random, 3 CAMs", "random, 9 CAMs");
    private static final int[] RANDOM_CAMS = {1, 3, 9};
    private static final int LIF_NEURONS_PER_CORE = 96;

    /** One student on one chip, and the noise that examines it. */
    private static final class Exam {
        final Replicate replicate;
        final int cores;
        final HeldNoise noise;

        Exam(StudyRun run, Replicate replicate) {
            this.replicate = replicate;
            cores = run.size(1, 3);
            long seed = Seeds.derive(replicate.seed(), "exam");
            noise = HeldNoise.of(seed, run.size(70, 200), Students.HOLD_SECONDS, Students.NOISE_RATE_HZ);
        }

        MemorySpan of(ChipReservoir reservoir, DynapseTwin.Builder chip) {
            return MemorySpan.of(noise, reservoir.respond(chip, noise.stimulus()));
        }

        MemorySpan of(DynapseConfig config, ChipStudent student) {
            return of(ChipReservoir.of(config, student.neurons()), Students.chip(replicate, "exam"));
        }

        MemorySpan of(LifTransfer student) {
            return MemorySpan.of(noise, student.respond(noise.spikes(), noise.durationMicros()));
        }
    }

    /** The spans of named reservoirs, on each of several chips. */
    private record Spans(List<Map<String, MemorySpan>> chips) {
        List<MemorySpan> of(String name) {
            return chips.stream()
                    .map(chip -> Objects.requireNonNull(chip.get(name)))
                    .toList();
        }

        double seconds(String name) {
            return Medians.of(of(name), MemorySpan::seconds);
        }

        double capacitySeconds(String name) {
            return Medians.of(of(name), MemorySpan::capacitySeconds);
        }

        Set<String> names() {
            return chips.get(0).keySet();
        }
    }

    @Override
    public String name() {
        return "reservoir-transfer";
    }

    @Override
    public String source() {
        return "Liu 2019, sections 4.1 and 4.2";
    }

    @Override
    public String summary() {
        return "Weights learnt from an echo state network make a reservoir remember longer than random ones.";
    }

    @Override
    public void run(StudyRun run) {
        Spans chip = measure(run, run.size(3, 5), TransferStudy::ourStudent);
        Spans lif = measure(run, run.size(3, 5), TransferStudy::lifStudent);
        Spans liu = measure(run, run.size(3, 5), TransferStudy::liusStudents);

        double randomSpan = RANDOM.stream().mapToDouble(chip::seconds).max().orElseThrow();
        double randomCapacity =
                RANDOM.stream().mapToDouble(chip::capacitySeconds).max().orElseThrow();
        run.check(Check.atLeast(
                "chip: span, transferred over the best random", chip.seconds(TRANSFERRED) / randomSpan, 2));
        run.check(Check.atLeast(
                "LIF: span, transferred over random", lif.seconds(TRANSFERRED) / lif.seconds("random"), 2));
        run.observe(
                "chip: capacity, transferred over the best random", chip.capacitySeconds(TRANSFERRED) / randomCapacity);

        run.report()
                .text("Each reservoir hears noise that takes a new level every 0.2 s, and that it was not taught with."
                        + " Linear readouts of its spikes recall the level at each delay. The span is the delay at which"
                        + " they explain less than half of the variance, and the capacity is the area under that curve."
                        + " A random reservoir keeps the transferred one's biases, input and CAMs of each type on each"
                        + " neuron; only the sources are drawn anew.")
                .setting("Neurons on the chip", run.size(1, 3) * NeuronAddress.NEURONS_PER_CORE);
        report(run, "chip, ", "On the chip", chip);
        report(run, "LIF, ", "Ideal neurons and least squares", lif);
        report(run, "Liu's ", "With Liu's biases and a random teacher", liu);
    }

    private static Spans measure(StudyRun run, int chips, Function<Exam, Map<String, MemorySpan>> experiment) {
        return new Spans(run.repeat(chips, replicate -> experiment.apply(new Exam(run, replicate))));
    }

    private static Map<String, MemorySpan> ourStudent(Exam exam) {
        long seed = exam.replicate.seed();
        ChipStudent student = Students.ours(exam.cores, exam.replicate.calibration());
        int units = student.pools().size();
        DynapseTwin.Builder taught = Students.chip(exam.replicate, "lesson");
        ChipTransfer transfer = Students.transfer(Students.windowTeacher(units, seed), student, exam.replicate);
        DynapseConfig wired = transfer.runOn(taught);

        Map<String, MemorySpan> spans = new LinkedHashMap<>();
        spans.put(TRANSFERRED, exam.of(wired, student));
        for (int i = 0; i < RANDOM_CAMS.length; i++) {
            spans.put(
                    RANDOM.get(i),
                    exam.of(Students.concentrated(transfer.shuffled(wired, seed), RANDOM_CAMS[i]), student));
        }
        long otherChipSeed = Seeds.derive(exam.replicate.chipSeed(), "another chip");
        spans.put(
                "transferred, on another chip",
                exam.of(
                        ChipReservoir.of(wired, student.neurons()),
                        Students.chip(exam.replicate, "exam").chipSeed(otherChipSeed)));
        spans.put(
                "transferred from a random teacher",
                exam.of(
                        Students.transfer(Students.randomTeacher(units, seed), student, exam.replicate)
                                .runOn(taught),
                        student));
        return spans;
    }

    private static Map<String, MemorySpan> lifStudent(Exam exam) {
        long seed = exam.replicate.seed();
        EchoStateNetwork teacher = Students.windowTeacher(LIF_NEURONS_PER_CORE * exam.cores, seed);
        LifTransfer student = LifTransfer.of(teacher, Students.lesson(seed), Students.SYNAPSE_TAU_SECONDS, seed);
        Map<String, MemorySpan> spans = new LinkedHashMap<>();
        spans.put(TRANSFERRED, exam.of(student));
        spans.put("random", exam.of(student.shuffled(seed)));
        return spans;
    }

    private static Map<String, MemorySpan> liusStudents(Exam exam) {
        Map<String, MemorySpan> spans = new LinkedHashMap<>();
        Students.withLiusBiases(exam.cores, exam.replicate)
                .forEach((name, reservoir) ->
                        spans.put(name, exam.of(reservoir, Students.chip(exam.replicate, "exam"))));
        return spans;
    }

    private static void report(StudyRun run, String prefix, String heading, Spans spans) {
        Plot curves = Plot.titled(
                        "Forgetting curves, median of " + spans.chips().size())
                .x("Delay (s)")
                .y("Variance explained")
                .yRange(0, 1)
                .horizontalLine("", 0.5)
                .wide();
        Table table = Table.withColumns("Reservoir", "Span (s)", "Capacity (s)");
        for (String name : spans.names()) {
            List<MemorySpan> each = spans.of(name);
            curves.line(name, each.get(0).delaysSeconds(), Medians.pointwise(each, MemorySpan::explainedShares));
            table.row(name, spans.seconds(name), spans.capacitySeconds(name));
            run.observe("span (s), " + prefix + name, spans.seconds(name));
        }
        run.report().section(heading).plot(curves).table(table);
    }
}
