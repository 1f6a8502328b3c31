package dev.spiketwin.proxy.wire;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Packs of Sensor Measurement Lists (RFC 8428). Their base time is the wall-clock time of model time 0. */
public final class Senml {
    public static final String MEDIA_TYPE = "application/senml+json";

    private static final int VERSION = 10;

    /** From here on a time counts from 1970 (section 4.5.3). Smaller ones count from the present. */
    private static final double FIRST_ABSOLUTE_SECONDS = 1 << 28;

    private final ArrayNode records = Json.array();
    private final String baseName;
    private final double epochSeconds;

    /** An empty pack. */
    public Senml(String baseName, double epochSeconds) {
        this.baseName = baseName;
        this.epochSeconds = epochSeconds;
    }

    /** Adds a record. An empty unit is left out. */
    public Senml add(String name, String unit, long timeUs, double value) {
        ObjectNode record = records.addObject();
        if (records.size() == 1) {
            record.put("bn", baseName).put("bt", epochSeconds);
        }
        record.put("n", name).put("t", timeUs / 1e6).put("v", value);
        if (!unit.isEmpty()) {
            record.put("u", unit);
        }
        return this;
    }

    public ArrayNode toJson() {
        return records;
    }

    /** The samples of each name. What follows the last '/' or ':' of a name is the signal's. */
    static List<Samples> samples(JsonField pack, double epochSeconds, long nowUs) {
        Map<String, Series> byName = new LinkedHashMap<>();
        String baseName = "";
        double baseSeconds = 0;
        double baseValue = 0;
        boolean hasBaseTime = false;
        for (JsonField record : pack.list(Limits.QUEUED)) {
            requireUnderstood(record);
            baseName = record.has("bn") ? record.get("bn").text() : baseName;
            baseSeconds = record.has("bt") ? record.get("bt").number() : baseSeconds;
            baseValue = record.has("bv") ? Samples.value(record.get("bv")) : baseValue;
            hasBaseTime |= record.has("bt");
            if (!record.has("v")) {
                if (record.members().keySet().stream().allMatch(label -> label.startsWith("b"))) {
                    continue;
                }
                throw record.get("v").malformed("a numeric value");
            }
            String name = baseName + (record.has("n") ? record.get("n").text() : "");
            Series series = byName.computeIfAbsent(
                    name, unused -> new Series(name, record.get("n").path()));
            double seconds = record.has("t") ? record.get("t").number() : 0;
            // Subtracting first keeps the microseconds that a sum near 2^31 would round away.
            seconds += baseSeconds - (baseSeconds + seconds >= FIRST_ABSOLUTE_SECONDS ? epochSeconds : -nowUs / 1e6);
            if (Math.abs(1e6 * seconds) > Limits.MODEL_TIME_US) {
                throw record.refuse("its time is decades from the system's epoch");
            }
            series.timed |= hasBaseTime || record.has("t");
            series.timesUs.add(Math.round(1e6 * seconds));
            series.values.add(baseValue + Samples.value(record.get("v")));
        }
        return byName.values().stream().map(Series::toSamples).toList();
    }

    private static void requireUnderstood(JsonField record) {
        if (record.has("bver")) {
            record.get("bver").whole(1, VERSION);
        }
        record.node().fieldNames().forEachRemaining(label -> {
            if (label.endsWith("_")) {
                throw record.get(label).refuse("a label that ends in _ must be understood, and this one is not");
            }
        });
    }

    private static final class Series {
        private final JsonField signal;
        private final LongStream.Builder timesUs = LongStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private boolean timed;

        Series(String name, String path) {
            String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf(':')) + 1);
            signal = new JsonField(name.isEmpty() ? MissingNode.getInstance() : TextNode.valueOf(last), path);
        }

        Samples toSamples() {
            JsonField noNumber = JsonField.of(MissingNode.getInstance());
            return new Samples(
                    signal, values.build().toArray(), timed ? timesUs.build().toArray() : null, noNumber);
        }
    }
}
