package dev.spiketwin.proxy.graph;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.proxy.wire.Problem;
import graphql.GraphQLContext;
import graphql.execution.AbortExecutionException;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import graphql.schema.DataFetchingEnvironment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The work that one query may cause. It is counted as it is done, because the text of a query does not tell how long its
 * lists are, and so aliases, fragments and variables cannot hide any. A unit is one JSON value read or returned.
 */
final class Budget {
    static final long UNITS = 2_000_000;

    private static final int FIELD_UNITS = 20;
    private static final int CHARS_PER_UNIT = 8;

    /** Charges for every field, those of introspection too, and ends a query that has spent all. */
    static final Instrumentation METER = new Instrumentation() {
        @Override
        public InstrumentationContext<Object> beginFieldExecution(
                InstrumentationFieldParameters field, @Nullable InstrumentationState state) {
            Budget budget = in(field.getExecutionContext().getGraphQLContext());
            budget.spent +=
                    FIELD_UNITS + field.getExecutionStepInfo().getResultKey().length() / CHARS_PER_UNIT;
            if (budget.isSpent()) {
                throw new AbortExecutionException();
            }
            return SimpleInstrumentationContext.noOp();
        }
    };

    private long spent;

    static Budget of(DataFetchingEnvironment field) {
        return in(field.getGraphQlContext());
    }

    private static Budget in(GraphQLContext context) {
        return Objects.requireNonNull(context.get(Budget.class));
    }

    boolean isSpent() {
        return spent > UNITS;
    }

    /** Charges for a document and returns it, or throws once all is spent. */
    <T extends JsonNode> T pay(T document) {
        spent += units(document);
        if (isSpent()) {
            throw Problem.tooLarge("the query costs too much");
        }
        return document;
    }

    private static long units(JsonNode document) {
        long units = document.isTextual() ? 1 + document.textValue().length() / CHARS_PER_UNIT : 1;
        for (JsonNode part : document) {
            units += units(part);
        }
        return units;
    }
}
