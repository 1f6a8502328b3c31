package dev.spiketwin.proxy.routes;

import static dev.spiketwin.proxy.routes.SystemRoutes.SYSTEM;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.Feature;
import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.http.Api;
import dev.spiketwin.proxy.http.Reply;
import dev.spiketwin.proxy.http.Request;
import dev.spiketwin.proxy.http.Route;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.system.History;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Receipt;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.Senml;
import dev.spiketwin.proxy.wire.SpikeBatch;
import java.util.List;

/** Feeding and running a system, and reading what it did. */
public final class DataRoutes implements Feature {
    @Override
    public void install(Parts parts) {
        parts.api.addSchemas(DataRoutes.class, "data-schemas.json");
        addInput(parts.api);
        addOutput(parts.api);
    }

    private static void addInput(Api api) {
        api.add(
                Route.post(SYSTEM + "/spikes", "Queue spikes at an input port")
                        .takes("SpikeBatch")
                        .returns(200, "Receipt"),
                request -> receipt(request.system().inject(request.json())));
        api.add(
                Route.post(SYSTEM + "/signals", "Send samples to an encoder or a detector")
                        .query(
                                "advance",
                                "boolean",
                                "Also run a stepped chip to the end of the samples, as a detector always does")
                        .takes("Samples")
                        .takes(Senml.MEDIA_TYPE, "SenmlPack")
                        .returns(200, "Receipt"),
                request -> receipt(request.system()
                        .feed(request.json(), request.query("advance").or(false).flag())));
        api.add(
                Route.post(SYSTEM + "/advance", "Run a stepped clock")
                        .takes("Advance")
                        .returns(200, "Receipt"),
                request -> receipt(request.system().advance(request.json())));
        api.add(
                Route.post(SYSTEM + "/reset", "Clear all activity and return to time 0")
                        .returns(200, "Receipt"),
                request -> {
                    request.json().only();
                    return receipt(request.system().reset());
                });
    }

    private static void addOutput(Api api) {
        api.add(
                Route.get(SYSTEM + "/state", "Model time, read-outs with their soft state, counters and energy")
                        .returns(200, "State"),
                request -> Reply.ok(request.system().state()));
        api.add(
                stretch(Route.get(SYSTEM + "/spikes", "The recent spikes of a port")
                                .query("port", "string", "A declared port"))
                        .returns(200, "SpikeHistory"),
                DataRoutes::spikes);
        api.add(
                stretch(Route.get(SYSTEM + "/signals", "The recent samples of a signal")
                                .query("signal", "string", "Needed if there are several"))
                        .returns(200, "SampleHistory"),
                DataRoutes::samples);
        api.add(
                Route.get(
                                SYSTEM + "/measurements",
                                "Energy, the last second of each port, and the last value of each read-out")
                        .returns(200, Senml.MEDIA_TYPE, "SenmlPack"),
                request -> Reply.json(200, Senml.MEDIA_TYPE, request.system().measurements()));
        api.add(
                Route.get(SYSTEM + "/events", "A page of the event log")
                        .query("after", "integer", "The last id that the client has; 410 if the next is no longer kept")
                        .query("limit", "integer", "From 1 to " + Limits.PAGE_EVENTS + ", which is the default")
                        .returns(200, "EventPage"),
                DataRoutes::events);
        api.add(
                Route.get(SYSTEM + "/snapshots", "The numbers of the snapshots that are kept")
                        .returns(200, "Snapshots"),
                request -> Reply.ok(Json.object()
                        .set("snapshots", Json.of(request.system().journal().snapshotNumbers()))));
        api.add(
                Route.get(SYSTEM + "/snapshots/{number}", "The spikes and samples around a detection")
                        .returns(200, "Snapshot"),
                DataRoutes::snapshot);
    }

    private static Route stretch(Route route) {
        return route.query("fromUs", "integer", "By default as early as is kept; 410 if that is later")
                .query(
                        "toUs",
                        "integer",
                        "Exclusive; by default the present. An answer ends earlier once it has " + Limits.BATCH_SPIKES
                                + " entries");
    }

    private static Reply receipt(Receipt receipt) {
        return Reply.ok(receipt.toJson());
    }

    private static Reply spikes(Request request) {
        HostedSystem system = request.system();
        JsonField port = request.query("port");
        ObjectNode json = system.history(history -> {
            History.Stretch stretch = history.ofPort(port, request.query("fromUs"), request.query("toUs"));
            return heading("port", port.text(), stretch)
                    .set("events", SpikeBatch.events(history.spikes(port.text(), stretch.fromUs(), stretch.toUs())));
        });
        system.traffic().spikesExported.add(json.path("events").size());
        return Reply.ok(json);
    }

    private static Reply samples(Request request) {
        HostedSystem system = request.system();
        String signal = system.application().signal(request.query("signal")).name();
        return Reply.ok(system.history(history -> {
            History.Stretch stretch = history.ofSignal(signal, request.query("fromUs"), request.query("toUs"));
            return heading("signal", signal, stretch)
                    .set("samples", history.samples(signal, stretch.fromUs(), stretch.toUs()));
        }));
    }

    private static ObjectNode heading(String key, String name, History.Stretch stretch) {
        return Json.object().put(key, name).put("fromUs", stretch.fromUs()).put("toUs", stretch.toUs());
    }

    private static Reply events(Request request) {
        Journal journal = request.system().journal();
        long after =
                request.query("after").isPresent() ? journal.cursor(request.query("after")) : journal.firstId() - 1;
        List<Event> events = journal.after(
                after, request.query("limit").or(Limits.PAGE_EVENTS).integer(1, Limits.PAGE_EVENTS));
        ObjectNode page = Json.object();
        page.putArray("events").addAll(events.stream().map(Event::toJson).toList());
        long next = after + events.size();
        return Reply.ok(page.put("next", next).put("more", next < journal.lastId()));
    }

    private static Reply snapshot(Request request) {
        HostedSystem system = request.system();
        ObjectNode snapshot = system.journal().snapshot(request.pathNumber("number", "snapshot"));
        snapshot.path("spikes").forEach(port -> system.traffic().spikesExported.add(port.size()));
        return Reply.ok(snapshot);
    }
}
