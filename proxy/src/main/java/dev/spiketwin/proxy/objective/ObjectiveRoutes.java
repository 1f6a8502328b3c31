package dev.spiketwin.proxy.objective;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.objective.internal.Declaration;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Request;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import java.util.List;

/** Objectives, validations and jobs over HTTP. */
public final class ObjectiveRoutes implements Feature {
    private static final String OBJECTIVES = "/systems/{id}/objectives";
    private static final String OBJECTIVE = OBJECTIVES + "/{name}";
    private static final String JOB = "/jobs/{n}";
    private static final String SCHEMA_PREFIX = "Objective.";

    @Override
    public void install(Parts parts) {
        Jobs jobs = new Jobs(parts.store, parts.systems, parts.settings.warnings(), Jobs.TIME_LIMIT);
        parts.onStop.add(jobs::close);
        parts.metrics.add("jobs", "Searches and validations that are kept, by status.", "status", jobs::countsByStatus);
        parts.describers.add((system, thing) -> describe(thing));
        addSchemas(parts.api);
        addObjectives(parts.api, new Objectives(parts.store, parts.systems.models(), jobs));
        addJobs(parts.api, jobs);
    }

    private static void addObjectives(Api api, Objectives objectives) {
        api.add(
                Route.put(OBJECTIVE, "Declare a goal. Its solution is applied if it passes the validation")
                        .takes("Objective")
                        .takes("application/yaml", "Objective")
                        .returns(202, "Job"),
                request -> {
                    String name = new JsonField(TextNode.valueOf(request.path("name")), "name").id();
                    return accepted(objectives.declare(request.system(), name, request.bytes()));
                });
        api.add(
                Route.get(OBJECTIVES, "List the objectives, each with its latest report")
                        .returns(200, "Objectives"),
                request -> {
                    Shelf shelf = new Shelf(request.system());
                    return list(
                            "objectives",
                            shelf.names().stream().map(shelf::summary).toList());
                });
        api.add(
                Route.get(OBJECTIVE, "Read an objective back, with its latest report")
                        .returns(200, "DeclaredObjective"),
                request -> {
                    Shelf shelf = new Shelf(request.system());
                    String name = request.path("name");
                    return Reply.ok(shelf.summary(name)
                            .set("objective", Declared.parse(shelf.body(name)).node()));
                });
        api.add(
                Route.get(OBJECTIVE + "/model", "Download the model of a keyword objective that was met")
                        .returns(200, "Object"),
                request -> Reply.ok(new Shelf(request.system())
                        .file(request.path("name"))
                        .orElseThrow(() -> Problem.unknown("keyword model of the objective", request.path("name")))));
        api.add(
                Route.delete(OBJECTIVE, "Withdraw an objective and cancel its jobs; the configuration stays")
                        .returns(204),
                request -> {
                    objectives.withdraw(request.system(), request.path("name"));
                    return Reply.noContent();
                });
        api.add(
                Route.post(
                                "/systems/{id}/validations",
                                "Validate the present configuration against an objective, on fresh trials")
                        .takes("NewValidation")
                        .returns(202, "Job"),
                request -> accepted(objectives.validate(request.system(), request.json())));
    }

    private static void addJobs(Api api, Jobs jobs) {
        api.add(
                Route.get("/systems/{id}/jobs", "List a system's recent jobs").returns(200, "Jobs"),
                request -> list(
                        "jobs",
                        jobs.of(request.system()).stream().map(Job::view).toList()));
        api.add(
                Route.get(JOB, "Follow a job").returns(200, "Job"),
                request -> Reply.ok(named(jobs, request).view()));
        api.add(
                Route.delete(JOB, "Cancel a job; one that has ended stays as it is")
                        .returns(200, "Job"),
                request -> {
                    Job job = named(jobs, request);
                    jobs.cancel(job);
                    return Reply.ok(job.view());
                });
    }

    /** The schema of the file, without the chip, and with its definitions among the contract's own. */
    private static void addSchemas(Api api) {
        ObjectNode objective =
                Json.own(Declaration.schema().replace("#/$defs/", "#/components/schemas/" + SCHEMA_PREFIX));
        objective.remove("$schema");
        objective.remove("$defs").properties().forEach(definition -> {
            if (definition.getValue().get("properties") instanceof ObjectNode keys) {
                keys.remove("chip");
            }
            api.addSchema(SCHEMA_PREFIX + definition.getKey(), definition.getValue());
        });
        api.addSchema("Objective", objective);
        api.addSchemas(ObjectiveRoutes.class, "objective-schemas.json");
    }

    private static void describe(ObjectNode thing) {
        String objectives = thing.path("id").asText() + "/objectives";
        ObjectNode property = thing.withObjectProperty("properties")
                .putObject("objectives")
                .put("type", "object")
                .put("readOnly", true);
        form(property, objectives, "readproperty");
        ObjectNode action =
                thing.withObjectProperty("actions").putObject("declare").put("synchronous", false);
        action.putObject("input").put("type", "object");
        action.putObject("uriVariables").putObject("name").put("type", "string");
        form(action, objectives + "/{name}", "invokeaction").put("htv:methodName", "PUT");
    }

    private static ObjectNode form(ObjectNode affordance, String href, String operation) {
        return affordance
                .putArray("forms")
                .addObject()
                .put("href", href)
                .put("op", operation)
                .put("contentType", Json.MEDIA_TYPE);
    }

    private static Job named(Jobs jobs, Request request) {
        return jobs.get(request.pathNumber("n", "job"));
    }

    private static Reply accepted(Job job) {
        return Reply.json(202, job.view()).header("Location", Route.BASE + "/jobs/" + job.number);
    }

    private static Reply list(String key, List<ObjectNode> items) {
        ObjectNode list = Json.object();
        list.putArray(key).addAll(items);
        return Reply.ok(list);
    }
}
