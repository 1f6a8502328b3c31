package dev.spiketwin.proxy.graph;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.proxy.system.History;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import dev.spiketwin.proxy.wire.SpikeBatch;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.FieldWiringEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.WiringFactory;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each field of the schema gets its value. One that is not named here is the member of that name in its {@link Node}. */
final class Resolvers {
    private interface Resolver {
        @Nullable
        Object resolve(Node source, JsonField arguments, Budget budget);
    }

    private final Systems systems;
    private final RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring();

    Resolvers(Systems systems) {
        this.systems = systems;
    }

    RuntimeWiring wiring() {
        wiring.type(
                "Query",
                type -> type.dataFetcher("version", field -> Spiketwin.version())
                        .dataFetcher(
                                "systems",
                                field -> systems.all().stream()
                                        .map(system -> root(system, Budget.of(field)))
                                        .toList())
                        .dataFetcher(
                                "system",
                                field -> systems.find(String.valueOf(
                                                field.getArguments().get("id")))
                                        .map(system -> root(system, Budget.of(field)))));
        wireStructure();
        wireLog();
        wireHistory();
        return wiring.scalar(Scalars.LONG)
                .scalar(Scalars.JSON)
                .wiringFactory(new WiringFactory() {
                    @Override
                    public DataFetcher<?> getDefaultDataFetcher(FieldWiringEnvironment field) {
                        return Resolvers::member;
                    }
                })
                .build();
    }

    private void wireStructure() {
        wire("System.config", (source, arguments, budget) -> {
            JsonField pointer = arguments.get("at");
            if (!pointer.text().isEmpty() && !pointer.text().startsWith("/")) {
                throw pointer.malformed("a JSON Pointer, such as /network/biases");
            }
            return Scalars.plain(
                    budget.pay(source.system().definition().config().at(pointer.text())));
        });
        wire(
                "System.state",
                (source, arguments, budget) ->
                        source.beside(budget.pay(source.system().state())));
        wire(
                "System.ports",
                (source, arguments, budget) -> named(source, source.json().path("ports"), arguments.get("name")));
        wire(
                "System.signals",
                (source, arguments, budget) -> named(source, source.json().path("signals"), arguments.get("name")));
        wire("System.readouts", (source, arguments, budget) -> readouts(source, arguments.get("name"), budget));
    }

    private void wireLog() {
        wire(
                "System.events",
                (source, arguments, budget) -> EventSearch.find(source.system().journal(), arguments, budget).stream()
                        .map(event -> event(source, event))
                        .toList());
        wire("System.event", (source, arguments, budget) -> {
            long id = arguments.get("id").whole(1, Long.MAX_VALUE);
            return source.system().journal().after(id - 1, 1).stream()
                    .map(event -> event(source, budget.pay(event.toJson())))
                    .findFirst();
        });
        wire("Event.system", (source, arguments, budget) -> root(source.system(), budget));
        wire(
                "Event.readout",
                (source, arguments, budget) -> source.json().has("meaning")
                        ? readouts(source, JsonField.of(source.json()).get("subject"), budget).stream()
                                .findFirst()
                        : null);
        wire(
                "Event.snapshot",
                (source, arguments, budget) -> source.json().has("snapshot")
                        ? snapshot(source, source.json().path("snapshot").asLong(), budget)
                        : null);
        wire(
                "System.snapshot",
                (source, arguments, budget) ->
                        snapshot(source, arguments.get("number").whole(), budget));
        wire("System.snapshots", (source, arguments, budget) -> {
            int count = arguments.get("last").integer(0, Limits.PAGE_EVENTS);
            JsonNode numbers = budget.pay(Json.of(source.system().journal().snapshotNumbers()));
            return numbers.valueStream()
                    .skip(Math.max(0, numbers.size() - count))
                    .map(number -> snapshot(source, number.asLong(), budget))
                    .toList();
        });
        wire("Snapshot.spikes", (source, arguments, budget) -> stretches(source, "spikes", "port", arguments));
        wire("Snapshot.samples", (source, arguments, budget) -> stretches(source, "signals", "signal", arguments));
    }

    private void wireHistory() {
        wire(
                "Port.spikes",
                (port, arguments, budget) -> port.system().history(history -> {
                    History.Stretch when = history.ofPort(
                            JsonField.of(port.json()).get("name"), arguments.get("fromUs"), arguments.get("toUs"));
                    JsonNode pairs = SpikeBatch.events(history.spikes(port.name(), when.fromUs(), when.toUs()));
                    return stretch(port, "port", port.name(), when, budget.pay(pairs));
                }));
        wire(
                "Signal.samples",
                (signal, arguments, budget) -> signal.system().history(history -> {
                    History.Stretch when =
                            history.ofSignal(signal.name(), arguments.get("fromUs"), arguments.get("toUs"));
                    JsonNode pairs = history.samples(signal.name(), when.fromUs(), when.toUs());
                    return stretch(signal, "signal", signal.name(), when, budget.pay(pairs));
                }));
        wire("Spikes.pairs", (source, arguments, budget) -> budget.pay(exported(source)));
        wire(
                "Spikes.events",
                (source, arguments, budget) ->
                        exported(source).valueStream().map(source::beside).toList());
        wire(
                "Samples.samples",
                (source, arguments, budget) -> source.json()
                        .path("pairs")
                        .valueStream()
                        .map(source::beside)
                        .toList());
        Map.of("Spike.timeUs", 0, "Spike.address", 1, "Sample.timeUs", 0, "Sample.value", 1)
                .forEach((field, index) -> wire(
                        field,
                        (pair, arguments, budget) -> Scalars.plain(pair.json().path(index))));
    }

    private void wire(String coordinate, Resolver resolver) {
        String[] names = coordinate.split("\\.", 2);
        wiring.type(
                names[0],
                type -> type.dataFetcher(
                        names[1], field -> resolver.resolve(source(field), arguments(field), Budget.of(field))));
    }

    private static @Nullable Object member(DataFetchingEnvironment field) {
        Node source = source(field);
        JsonNode value = source.json().path(field.getFieldDefinition().getName());
        if (GraphQLTypeUtil.isList(GraphQLTypeUtil.unwrapNonNull(field.getFieldType()))) {
            return Budget.of(field).pay(value).valueStream().map(Scalars::plain).toList();
        }
        if (GraphQLTypeUtil.isLeaf(field.getFieldType())) {
            return Scalars.plain(Budget.of(field).pay(value));
        }
        return value.isObject() ? source.beside(value) : null;
    }

    private static JsonField arguments(DataFetchingEnvironment field) {
        return JsonField.of(field.getArguments().isEmpty() ? Json.object() : Json.of(field.getArguments()));
    }

    private static Node source(DataFetchingEnvironment field) {
        return Objects.requireNonNull(field.getSource());
    }

    private static Node root(HostedSystem system, Budget budget) {
        return new Node(system, budget.pay(system.summary()));
    }

    private static Node event(Node source, ObjectNode event) {
        return source.beside(event.withObjectProperty("data").deepCopy().setAll(event));
    }

    private static Node snapshot(Node source, long number, Budget budget) {
        return source.beside(budget.pay(source.system().journal().snapshot(number)));
    }

    private static List<Node> readouts(Node source, JsonField name, Budget budget) {
        return named(source, budget.pay(source.system().state()).path("readouts"), name);
    }

    /** The members of an object as a list, each with its name: all of them, or the one that is asked for. */
    private static List<Node> named(Node source, JsonNode members, JsonField name) {
        return select(members, name)
                .map(member -> source.beside(
                        Json.object().put("name", member.getKey()).setAll((ObjectNode) member.getValue())))
                .toList();
    }

    private static List<Node> stretches(Node snapshot, String part, String noun, JsonField arguments) {
        History.Stretch when = new History.Stretch(
                snapshot.json().path("fromUs").asLong(),
                snapshot.json().path("toUs").asLong());
        return select(snapshot.json().path(part), arguments.get(noun))
                .map(member -> stretch(snapshot, noun, member.getKey(), when, member.getValue()))
                .toList();
    }

    private static Stream<Map.Entry<String, JsonNode>> select(JsonNode members, JsonField name) {
        return members.propertyStream()
                .filter(member -> !name.isPresent() || member.getKey().equals(name.text()));
    }

    private static Node stretch(Node source, String noun, String name, History.Stretch when, JsonNode pairs) {
        return source.beside(Json.object()
                .put(noun, name)
                .put("fromUs", when.fromUs())
                .put("toUs", when.toUs())
                .put("count", pairs.size())
                .set("pairs", pairs));
    }

    private static JsonNode exported(Node spikes) {
        JsonNode pairs = spikes.json().path("pairs");
        spikes.system().traffic().spikesExported.add(pairs.size());
        return pairs;
    }
}
