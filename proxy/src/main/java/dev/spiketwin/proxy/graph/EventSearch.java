package dev.spiketwin.proxy.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the events that the arguments of {@code System.events} ask for, and pays for all that it reads. */
final class EventSearch {
    private static final int DEFAULT_COUNT = 100;
    private static final int FILTERED_PAGE_EVENTS = 200;

    private final Journal journal;
    private final Budget budget;
    private final @Nullable String type;
    private final @Nullable String subject;

    private EventSearch(Journal journal, JsonField arguments, Budget budget) {
        this.journal = journal;
        this.budget = budget;
        JsonField wanted = arguments.get("type");
        if (wanted.isPresent() && !Event.TYPES.contains(wanted.text())) {
            throw wanted.unfit("one of " + String.join(", ", Event.TYPES));
        }
        type = wanted.node().textValue();
        subject = arguments.get("subject").node().textValue();
    }

    static List<ObjectNode> find(Journal journal, JsonField arguments, Budget budget) {
        if (arguments.has("first") && arguments.has("last")) {
            throw arguments.get("last").refuse("expected either first or last");
        }
        EventSearch search = new EventSearch(journal, arguments, budget);
        long after = arguments.has("after") ? journal.cursor(arguments.get("after")) : journal.firstId() - 1;
        return arguments.has("last")
                ? search.last(arguments.get("last").integer(0, Limits.PAGE_EVENTS), after)
                : search.first(arguments.get("first").or(DEFAULT_COUNT).integer(0, Limits.PAGE_EVENTS), after);
    }

    private List<ObjectNode> first(int count, long after) {
        List<ObjectNode> found = new ArrayList<>();
        long lastId = journal.lastId();
        for (long read = after; read < lastId && found.size() < count; ) {
            int size = (int) Math.min(pageSize(count), lastId - read);
            found.addAll(matches(read, size));
            read += size;
        }
        return found.subList(0, Math.min(count, found.size()));
    }

    private List<ObjectNode> last(int count, long after) {
        List<ObjectNode> found = new ArrayList<>();
        for (long unread = journal.lastId(); unread > after && found.size() < count; ) {
            int size = (int) Math.min(pageSize(count), unread - after);
            unread -= size;
            found.addAll(0, matches(unread, size));
        }
        return found.subList(Math.max(0, found.size() - count), found.size());
    }

    private int pageSize(int count) {
        return type == null && subject == null ? count : FILTERED_PAGE_EVENTS;
    }

    private List<ObjectNode> matches(long after, int size) {
        return journal.after(after, size).stream()
                .map(event -> budget.pay(event.toJson()))
                .filter(event -> type == null || type.equals(event.path("type").asText()))
                .filter(event ->
                        subject == null || subject.equals(event.path("subject").asText()))
                .toList();
    }
}
