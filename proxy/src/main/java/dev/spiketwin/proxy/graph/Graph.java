package dev.spiketwin.proxy.graph;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.system.Systems;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Problem;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.GraphQLError;
import graphql.execution.DataFetcherExceptionHandlerParameters;
import graphql.execution.DataFetcherExceptionHandlerResult;
import graphql.parser.ParserOptions;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.validation.QueryComplexityLimits;
import graphql.validation.ValidationError;
import graphql.validation.ValidationErrorType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Runs queries. Length, depth and fields are capped before one runs, and its {@link Budget} while it does. Thread-safe. */
final class Graph {
    static final int MAX_CHARS = 32_000;

    /** The introspection query of the usual tools is 15 deep. */
    static final int MAX_DEPTH = 20;

    /** With every fragment counted wherever it is spread. */
    static final int MAX_FIELDS = 1000;

    /** Rules of the grammar; a level of the query takes three. */
    private static final int MAX_RULE_DEPTH = 200;

    private static final Map<Object, Object> LIMITS = Map.of(
            ParserOptions.class,
            ParserOptions.getDefaultOperationParserOptions().transform(options -> options.maxRuleDepth(MAX_RULE_DEPTH)),
            QueryComplexityLimits.KEY,
            QueryComplexityLimits.newLimits()
                    .maxDepth(MAX_DEPTH)
                    .maxFieldsCount(MAX_FIELDS)
                    .build());

    private final Consumer<String> warnings;
    private final GraphQL engine;

    Graph(Systems systems, Consumer<String> warnings) {
        this.warnings = warnings;
        try (InputStream schema = Objects.requireNonNull(Graph.class.getResourceAsStream("schema.graphqls"))) {
            engine = GraphQL.newGraphQL(new SchemaGenerator()
                            .makeExecutableSchema(
                                    new SchemaParser().parse(new String(schema.readAllBytes(), StandardCharsets.UTF_8)),
                                    new Resolvers(systems).wiring()))
                    .instrumentation(Budget.METER)
                    .defaultDataFetcherExceptionHandler(this::explain)
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A query that breaks a cap is refused whole, with a 413. All other errors are in the answer, as GraphQL has it. */
    JsonNode answer(JsonField request) {
        String query = request.get("query").text();
        if (query.length() > MAX_CHARS) {
            throw excess("the query has " + query.length() + " characters; expected at most " + MAX_CHARS);
        }
        Budget budget = new Budget();
        Map<String, Object> variables = new HashMap<>();
        request.get("variables").members().forEach((name, value) -> variables.put(name, Scalars.plain(value.node())));
        ExecutionResult result = engine.execute(ExecutionInput.newExecutionInput(query)
                .operationName(
                        request.has("operationName")
                                ? request.get("operationName").text()
                                : null)
                .variables(variables)
                .graphQLContext(context -> context.putAll(LIMITS).put(Budget.class, budget))
                .locale(Locale.ROOT));
        if (budget.isSpent()) {
            throw excess("the query costs more than " + Budget.UNITS + " units; ask for fewer events, snapshots or"
                    + " fields, for a shorter stretch, or for pairs");
        }
        result.getErrors().forEach(Graph::refuseExcess);
        return Json.of(result.toSpecification());
    }

    private static void refuseExcess(GraphQLError error) {
        if (error instanceof ValidationError invalid) {
            if (invalid.getValidationErrorType() == ValidationErrorType.MaxQueryDepthExceeded) {
                throw excess("the query is too deep; expected at most " + MAX_DEPTH + " levels");
            }
            if (invalid.getValidationErrorType() == ValidationErrorType.MaxQueryFieldsExceeded) {
                throw excess(
                        "the query has too many fields; expected at most " + MAX_FIELDS + ", fragments spread out");
            }
        }
    }

    /** With "errors" too, where GraphQL clients look. */
    private static Problem excess(String detail) {
        return Problem.tooLarge(detail).at("query").with("errors", List.of(Map.of("message", detail)));
    }

    private CompletableFuture<DataFetcherExceptionHandlerResult> explain(DataFetcherExceptionHandlerParameters failed) {
        Problem problem = Problem.of(failed.getException(), warnings);
        Map<String, Object> members = new LinkedHashMap<>();
        problem.toJson().remove(List.of("type", "title", "detail")).forEachEntry(members::put);
        GraphQLError error = GraphQLError.newError()
                .message("%s", problem.detail())
                .path(failed.getPath())
                .location(failed.getSourceLocation())
                .extensions(members)
                .build();
        return CompletableFuture.completedFuture(
                DataFetcherExceptionHandlerResult.newResult(error).build());
    }
}
