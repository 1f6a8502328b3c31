package dev.spiketwin.sweep.internal;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.sweep.internal.task.Setting;
import dev.spiketwin.sweep.internal.task.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what a sweep file gives a setting: one value, those of a grid, or those of a random sample. */
final class Values {
    /** Computed values are rounded to this, so that a row's settings can be typed again. */
    private static final MathContext DIGITS = new MathContext(6);

    private Values() {}

    static Value one(Setting setting, Field field) {
        if (field.node().isContainerNode() && setting.kind() != Setting.Kind.TEXTS) {
            throw field.wrong("a single value; to try several, list them under grid");
        }
        Object content = switch (setting.kind()) {
            case WHOLE ->
                setting.most() > Integer.MAX_VALUE
                        ? field.longValue()
                        : (long) field.intValue((int) setting.least(), (int) setting.most());
            case NUMBER -> field.number(setting.least(), setting.most());
            case TIME -> seconds(setting, field);
            case FLAG -> field.flag();
            case TEXT -> setting.choices().isEmpty() ? text(field) : field.choice(setting.choices());
            case TEXTS -> field.oneOrMore(Values::text);
        };
        return new Value(content, field);
    }

    /** A list, or a range with {@code from}, {@code to} and either {@code step} or {@code count}. */
    static List<Value> grid(Setting setting, Field field) {
        List<Value> values =
                isRange(setting, field) ? spread(setting, field) : field.oneOrMore(item -> one(setting, item));
        Set<String> seen = new HashSet<>();
        for (Value value : values) {
            if (!seen.add(value.text())) {
                throw value.source()
                        .error(field.path() + " has " + Texts.quote(value.text()) + " twice; expected each value once");
            }
        }
        return values;
    }

    /** Each setting draws from a stream of its own, so a larger count or a further setting keeps the earlier draws. */
    static List<Value> sample(Setting setting, Field field, long seed, int count) {
        RandomStream random = Seeds.random(seed, "sweep " + setting.name());
        Supplier<Value> draw;
        if (isRange(setting, field)) {
            Range range = Range.of(setting, field.withKeys("from", "to", "log"));
            draw = () -> range.draw(random);
        } else {
            List<Value> choices = field.oneOrMore(item -> one(setting, item));
            draw = () -> choices.get(random.nextInt(choices.size()));
        }
        return Stream.generate(draw).limit(count).toList();
    }

    private static boolean isRange(Setting setting, Field field) {
        boolean isNumeric = setting.kind().isNumeric();
        if (isNumeric && field.node().isTextual() && field.text().matches("\\d+ ?(\\.\\.+|\\p{Pd}|to|:) ?\\d+")) {
            throw field.wrong("a list, or a range as in {from: 1, to: 20}");
        }
        if (field.node().isObject() && !isNumeric) {
            throw field.wrong("a list; only numbers and times have ranges");
        }
        return field.node().isObject();
    }

    private static List<Value> spread(Setting setting, Field typed) {
        Field field = typed.withKeys("from", "to", "step", "count", "log");
        Range range = Range.of(setting, field);
        if (field.has("count")) {
            if (field.has("step")) {
                throw field.error(field.path() + " has both step and count; expected one of them");
            }
            int count = field.get("count").intValue(2, Plan.MAX_RUNS);
            return IntStream.range(0, count)
                    .mapToObj(i -> range.at(i / (count - 1.0)))
                    .toList();
        }
        if (range.isLog() || (!field.has("step") && setting.kind() != Setting.Kind.WHOLE)) {
            throw field.error(field.path()
                    + (range.isLog() ? " needs a count, since its steps are not equal" : " needs a step or a count"));
        }
        BigDecimal step =
                field.optional("step").map(each -> step(setting, each)).orElse(BigDecimal.ONE);
        BigDecimal steps = range.to().subtract(range.from()).divideToIntegralValue(step);
        if (steps.doubleValue() >= Plan.MAX_RUNS) {
            throw field.error(field.path() + " has too many values; expected at most " + Plan.MAX_RUNS);
        }
        return IntStream.rangeClosed(0, steps.intValue())
                .mapToObj(i -> range.value(range.from().add(step.multiply(BigDecimal.valueOf(i)))))
                .toList();
    }

    private static BigDecimal step(Setting setting, Field field) {
        Object size = switch (setting.kind()) {
            case WHOLE -> (Object) field.longValue();
            case TIME -> field.seconds();
            default -> field.number();
        };
        BigDecimal step = new BigDecimal(new Value(size, field).text());
        if (step.signum() <= 0) {
            throw field.wrong("more than 0");
        }
        return step;
    }

    private static double seconds(Setting setting, Field field) {
        double seconds = field.seconds();
        if (seconds < setting.least() || seconds > setting.most()) {
            throw field.wrong(
                    "a time from " + Texts.number(setting.least()) + " s to " + Texts.number(setting.most()) + " s");
        }
        return seconds;
    }

    private static String text(Field field) {
        if (field.text().isBlank()) {
            throw field.wrong("some text");
        }
        return field.text().strip();
    }

    /** Both ends belong to it. */
    private record Range(Setting setting, Field field, BigDecimal from, BigDecimal to, boolean isLog) {
        static Range of(Setting setting, Field field) {
            BigDecimal from = new BigDecimal(one(setting, field.get("from")).text());
            BigDecimal to = new BigDecimal(one(setting, field.get("to")).text());
            boolean isLog = field.optional("log").map(Field::flag).orElse(false);
            if (to.compareTo(from) < 0) {
                throw field.get("to").wrong("no less than from, which is " + from.toPlainString());
            }
            if (isLog && from.signum() <= 0) {
                throw field.get("from").wrong("more than 0 on a logarithmic scale");
            }
            return new Range(setting, field, from, to, isLog);
        }

        Value draw(RandomStream random) {
            if (setting.kind() != Setting.Kind.WHOLE || isLog) {
                return at(random.nextDouble());
            }
            BigDecimal choices = to.subtract(from).add(BigDecimal.ONE);
            return value(from.add(
                    choices.multiply(new BigDecimal(random.nextDouble())).setScale(0, RoundingMode.FLOOR)));
        }

        /** The value a share of the way along. */
        Value at(double share) {
            double low = from.doubleValue();
            double high = to.doubleValue();
            BigDecimal exact =
                    new BigDecimal(isLog ? low * StrictMath.pow(high / low, share) : low + share * (high - low));
            BigDecimal rounded = setting.kind() == Setting.Kind.WHOLE
                    ? exact.setScale(0, RoundingMode.HALF_UP)
                    : exact.round(DIGITS);
            return value(rounded.max(from).min(to));
        }

        Value value(BigDecimal number) {
            return new Value(
                    setting.kind() == Setting.Kind.WHOLE
                            ? (Object) number.longValueExact()
                            : (Object) number.doubleValue(),
                    field);
        }
    }
}
