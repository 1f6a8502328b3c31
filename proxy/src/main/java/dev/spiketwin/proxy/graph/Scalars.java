package dev.spiketwin.proxy.graph;

import com.fasterxml.jackson.databind.JsonNode;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.IntValue;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.CoercingParseLiteralException;
import graphql.schema.CoercingParseValueException;
import graphql.schema.GraphQLScalarType;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The scalars beyond GraphQL's own, whose integers end at 36 minutes of microseconds. */
final class Scalars {
    static final GraphQLScalarType LONG =
            GraphQLScalarType.newScalar().name("Long").coercing(new Whole()).build();
    static final GraphQLScalarType JSON =
            GraphQLScalarType.newScalar().name("JSON").coercing(new AsItIs()).build();

    private Scalars() {}

    /** Java's own value for a JSON scalar. A list or an object stays as it is. */
    static @Nullable Object plain(JsonNode json) {
        return switch (json.getNodeType()) {
            case MISSING, NULL -> null;
            case STRING -> json.textValue();
            case NUMBER -> json.numberValue();
            case BOOLEAN -> json.booleanValue();
            default -> json;
        };
    }

    private static class AsItIs implements Coercing<Object, Object> {
        @Override
        public Object serialize(Object value, GraphQLContext context, Locale locale) {
            return value;
        }
    }

    private static final class Whole extends AsItIs {
        private static final String EXPECTED = "expected a whole number of up to 18 digits";
        private static final Pattern DIGITS = Pattern.compile("-?[0-9]{1,18}");

        @Override
        public Object parseValue(Object input, GraphQLContext context, Locale locale) {
            if (input instanceof Double number && number == number.longValue()) {
                return number.longValue();
            }
            if (!DIGITS.matcher(input.toString()).matches()) {
                throw new CoercingParseValueException(EXPECTED);
            }
            return Long.valueOf(input.toString());
        }

        @Override
        public Object parseLiteral(Value<?> input, CoercedVariables variables, GraphQLContext context, Locale locale) {
            Object digits = input instanceof IntValue number
                    ? number.getValue()
                    : input instanceof StringValue text ? text.getValue() : "";
            if (!DIGITS.matcher(String.valueOf(digits)).matches()) {
                throw new CoercingParseLiteralException(EXPECTED);
            }
            return Long.valueOf(String.valueOf(digits));
        }
    }
}
