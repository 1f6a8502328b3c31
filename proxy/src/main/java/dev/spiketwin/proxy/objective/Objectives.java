package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.objective.Verdict;
import dev.spiketwin.objective.internal.Declaration;
import dev.spiketwin.objective.internal.Result;
import dev.spiketwin.objective.internal.Work;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Store;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Models;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Declares objectives, and gives the jobs their work. Thread-safe. */
final class Objectives {
    static final int MOST_PER_SYSTEM = 16;

    /** What the events of an objective that was sent with its validation are about. */
    private static final String UNNAMED = "validation";

    private final Store store;
    private final Models models;
    private final Jobs jobs;

    Objectives(Store store, Models models, Jobs jobs) {
        this.store = store;
        this.models = models;
        this.jobs = jobs;
    }

    /** Stores an objective in place of any of that name, whose jobs are cancelled, and starts its search. */
    Job declare(HostedSystem system, String name, byte[] body) {
        Declaration declaration = Declared.read(Declared.parse(body));
        Fit.of(declaration.task(), system, models);
        Shelf shelf = new Shelf(system);
        synchronized (this) {
            List<String> names = shelf.names();
            if (names.size() >= MOST_PER_SYSTEM && !names.contains(name)) {
                throw Problem.busy("the system has " + MOST_PER_SYSTEM + " objectives already; delete one first");
            }
            List<Job> replaced = jobsOf(system, name);
            Job search = jobs.submit(
                    Job.Kind.SEARCH,
                    system,
                    name,
                    job -> shelf.declaring(name, body, job.number),
                    (job, work) -> pursue(declaration, Fit.of(declaration.task(), system, models), job, work));
            replaced.forEach(jobs::cancel);
            return search;
        }
    }

    /** Leaves the configuration as it is. */
    synchronized void withdraw(HostedSystem system, String name) {
        store.write(new Shelf(system).withdrawing(name));
        jobsOf(system, name).forEach(jobs::cancel);
    }

    /** Validates what the system runs now, against a declared objective or one in the request, on trials not used before. */
    Job validate(HostedSystem system, JsonField request) {
        JsonField objective = request.only("objective", "seed").get("objective");
        OptionalLong seed =
                request.has("seed") ? OptionalLong.of(request.get("seed").whole()) : OptionalLong.empty();
        Shelf shelf = new Shelf(system);
        boolean isInline = objective.node().isObject();
        String name = isInline ? UNNAMED : nameIn(objective, shelf.names());
        long declaredBy = isInline ? 0 : shelf.searchOf(name);
        Declaration declaration = Declared.read(
                isInline ? new Field(objective.node(), objective.path()) : Declared.parse(shelf.body(name)));
        Fit.of(declaration.task(), system, models).inUse();
        return jobs.submit(Job.Kind.VALIDATION, system, name, job -> sql -> {}, (job, work) -> {
            Declaration fresh = declaration.withSeeds(
                    declaration.searchSeed(), seed.orElse(declaration.validationSeed() + job.number));
            Fit<?> fit = Fit.of(declaration.task(), system, models);
            Result<?> result = validate(fresh, fit, work);
            ObjectNode report = Reports.of(result, fit.moment().definition().revision(), false);
            job.end(() -> announce(
                    job, report, isInline ? sql -> {} : shelf.reporting(name, declaredBy, report, Optional.empty())));
        });
    }

    private static <S> Result<S> validate(Declaration declaration, Fit<S> fit, Work work) {
        return declaration.on(fit.specimen()).validate(fit.task(), fit.inUse(), work);
    }

    private static <S> void pursue(Declaration declaration, Fit<S> fit, Job job, Work work) {
        Result<S> result = declaration.on(fit.specimen()).pursue(fit.task(), work);
        job.end(() -> {
            OptionalLong applied = result.approved()
                    .map(solution -> fit.apply(solution, job.objective))
                    .orElse(OptionalLong.empty());
            ObjectNode report =
                    Reports.of(result, applied.orElse(fit.moment().definition().revision()), applied.isPresent());
            return announce(
                    job,
                    report,
                    new Shelf(job.system)
                            .reporting(
                                    job.objective,
                                    job.number,
                                    report,
                                    result.approved().flatMap(fit::file)));
        });
    }

    /** Logs the verdict together with the job's end, and returns that. */
    private static ObjectNode announce(Job job, ObjectNode report, Store.Change shelving) {
        boolean met = report.path("verdict").asText().equals(Verdict.PASS.toString());
        ObjectNode ended = job.ended(met ? Job.Status.MET : Job.Status.UNMET).set("report", report);
        ObjectNode data = Json.object()
                .put("job", job.number)
                .setAll(report.deepCopy().retain("revision", "applied", "met", "verdict"));
        try {
            job.system.announce(Event.VALIDATED, job.objective, data, sql -> {
                job.saving(ended).apply(sql);
                shelving.apply(sql);
            });
        } catch (Problem refusal) {
            // A new revision may stand already, so the job keeps its verdict, and says that the log lacks it.
            return ended.set("problem", refusal.toJson());
        }
        return ended;
    }

    private List<Job> jobsOf(HostedSystem system, String name) {
        return jobs.of(system).stream()
                .filter(job -> job.objective.equals(name))
                .toList();
    }

    /** The only objective needs no name. */
    private static String nameIn(JsonField field, List<String> names) {
        if (!field.isPresent() && names.size() == 1) {
            return names.get(0);
        }
        if (!field.isPresent() || !names.contains(field.text())) {
            throw field.unfit("an objective, or the name of a declared one; these are " + names);
        }
        return field.text();
    }
}
