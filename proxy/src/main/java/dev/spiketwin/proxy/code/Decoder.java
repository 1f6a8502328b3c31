package dev.spiketwin.proxy.code;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One of the six spike codes, with what it looks for. Immutable. */
public sealed interface Decoder {
    /** The value of a window. */
    JsonNode value(Window window);

    /** Whether a window reaches the threshold or shows the pattern. */
    boolean matches(Window window);

    /** The unit of the value, unless a read-out names another. */
    default String unit() {
        return "address";
    }

    /** The members of a read-out that its code uses. */
    static List<String> keys(String code) {
        return switch (code) {
            case "count", "rate" -> List.of("threshold");
            case "binary", "rank" -> List.of("pattern");
            default -> List.of("pattern", "toleranceUs");
        };
    }

    static Decoder read(JsonField readout, int portSize, long windowUs) {
        JsonField threshold = readout.get("threshold");
        JsonField pattern = readout.get("pattern");
        LongSupplier toleranceUs = () -> readout.get("toleranceUs").whole(0, windowUs);
        Map<String, Supplier<Decoder>> codes = new LinkedHashMap<>();
        codes.put("count", () -> new Count(threshold.number()));
        codes.put("rate", () -> new Rate(threshold.number()));
        codes.put("binary", () -> new Binary(sorted(addresses(pattern, portSize, new HashSet<>()))));
        codes.put("timing", () -> Timing.read(pattern, portSize, windowUs, toleranceUs.getAsLong()));
        codes.put("rank", () -> new Rank(addresses(pattern, portSize, new HashSet<>())));
        codes.put("synchrony", () -> Synchrony.read(pattern, portSize, toleranceUs.getAsLong()));
        return readout.get("code").choice(codes).get();
    }

    private static List<Integer> addresses(JsonField list, int portSize, Set<Integer> used) {
        List<Integer> addresses = new ArrayList<>();
        for (JsonField item : list.list(portSize)) {
            int address = item.integer(0, portSize - 1);
            if (!used.add(address)) {
                throw item.unfit("each address once, or the pattern can never occur");
            }
            addresses.add(address);
        }
        return addresses;
    }

    private static List<Integer> sorted(List<Integer> addresses) {
        return addresses.stream().sorted().toList();
    }

    /** The total of spikes. */
    record Count(double threshold) implements Decoder {
        @Override
        public JsonNode value(Window window) {
            return LongNode.valueOf(window.total());
        }

        @Override
        public boolean matches(Window window) {
            return (double) window.total() >= threshold;
        }

        @Override
        public String unit() {
            return "count";
        }
    }

    /** The rate of each address, any of which may reach the threshold. */
    record Rate(double thresholdHz) implements Decoder {
        @Override
        public JsonNode value(Window window) {
            return Json.of(window.ratesHz());
        }

        @Override
        public boolean matches(Window window) {
            return Arrays.stream(window.ratesHz()).anyMatch(rate -> rate >= thresholdHz);
        }

        @Override
        public String unit() {
            return "Hz";
        }
    }

    /** The set of active addresses. */
    record Binary(List<Integer> pattern) implements Decoder {
        @Override
        public JsonNode value(Window window) {
            return Json.of(window.active());
        }

        @Override
        public boolean matches(Window window) {
            return window.active().equals(pattern);
        }
    }

    /** The time of each address's first spike from the window's start, or null for a silent one. */
    record Timing(List<OptionalLong> patternUs, long toleranceUs) implements Decoder {
        static Timing read(JsonField pattern, int portSize, long windowUs, long toleranceUs) {
            List<JsonField> times = pattern.list(portSize);
            if (times.size() != portSize) {
                throw pattern.unfit("a time, or null, for each of the port's " + portSize + " addresses");
            }
            return new Timing(
                    times.stream()
                            .map(time -> time.isPresent()
                                    ? OptionalLong.of(time.whole(0, windowUs - 1))
                                    : OptionalLong.empty())
                            .toList(),
                    toleranceUs);
        }

        @Override
        public JsonNode value(Window window) {
            ArrayNode times = Json.array();
            IntStream.range(0, window.addresses())
                    .forEach(address -> window.firstUs(address).ifPresentOrElse(times::add, times::addNull));
            return times;
        }

        @Override
        public boolean matches(Window window) {
            return IntStream.range(0, patternUs.size()).allMatch(address -> {
                OptionalLong wanted = patternUs.get(address);
                OptionalLong found = window.firstUs(address);
                return wanted.isPresent() == found.isPresent()
                        && Math.abs(wanted.orElse(0) - found.orElse(0)) <= toleranceUs;
            });
        }

        @Override
        public String unit() {
            return "us";
        }
    }

    /** The addresses in the order of their first spikes. */
    record Rank(List<Integer> pattern) implements Decoder {
        @Override
        public JsonNode value(Window window) {
            return Json.of(window.ranked());
        }

        @Override
        public boolean matches(Window window) {
            return window.ranked().equals(pattern);
        }
    }

    /** The groups of addresses that first fire together, in order of time. */
    record Synchrony(List<List<Integer>> pattern, long toleranceUs) implements Decoder {
        static Synchrony read(JsonField pattern, int portSize, long toleranceUs) {
            Set<Integer> used = new HashSet<>();
            return new Synchrony(
                    pattern.list(portSize).stream()
                            .map(group -> sorted(addresses(group, portSize, used)))
                            .toList(),
                    toleranceUs);
        }

        @Override
        public JsonNode value(Window window) {
            return Json.of(window.groups(toleranceUs));
        }

        @Override
        public boolean matches(Window window) {
            return window.groups(toleranceUs).equals(pattern);
        }
    }
}
