package dev.spiketwin.proxy.backend;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Named lists of neurons or channels, which a request selects as "cells", "cells[3]" or "cells[0..9]". */
final class Groups {
    private static final Pattern SELECTION = Pattern.compile("([^\\[]*)\\[(\\d{1,6})(?:\\.\\.(\\d{1,6}))?]");

    private final Map<String, int[]> members = new LinkedHashMap<>();

    void add(String name, int[] addresses) {
        members.put(name, addresses);
    }

    int[] select(JsonField selection) {
        Matcher part = SELECTION.matcher(selection.text());
        if (!part.matches()) {
            return selection.choice(members);
        }
        int[] all = new JsonField(TextNode.valueOf(part.group(1)), selection.path()).choice(members);
        int first = Integer.parseInt(part.group(2));
        int last = part.group(3) == null ? first : Integer.parseInt(part.group(3));
        if (first > last || last >= all.length) {
            throw selection.unfit("rising indices from 0 to " + (all.length - 1));
        }
        return Arrays.copyOfRange(all, first, last + 1);
    }
}
