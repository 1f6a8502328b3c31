package dev.spiketwin.device.spikey;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A setting that the chip has twice, once for its even and once for its odd circuits. */
final class Halves<T> {
    static final int EVEN = 1;
    static final int ODD = 2;
    static final int EITHER = EVEN | ODD;

    private final Map<T, Cell> firstUsers = new LinkedHashMap<>();
    private final boolean swapped;

    /** The value asked for first goes to the even circuits, or to the odd ones if swapped. */
    Halves(boolean swapped) {
        this.swapped = swapped;
    }

    static boolean allows(int parities, int circuit) {
        return (parities & (1 << (circuit % 2))) != 0;
    }

    void ask(@Nullable T value, Cell user) {
        if (value != null) {
            firstUsers.putIfAbsent(value, user);
        }
    }

    /** Where a circuit with this value may lie. Null is the value of one that does not care. */
    int parities(@Nullable T value) {
        if (value == null || firstUsers.size() != 2) {
            return EITHER;
        }
        return List.copyOf(firstUsers.keySet()).get(0).equals(value) != swapped ? EVEN : ODD;
    }

    void requireAtMostTwo(String what, String circuits, Misfits misfits) {
        if (firstUsers.size() > 2) {
            String examples = firstUsers.entrySet().stream()
                    .limit(3)
                    .map(entry -> entry.getValue() + " (" + entry.getKey() + ")")
                    .collect(Collectors.joining(", "));
            misfits.add("the network needs " + firstUsers.size() + " " + what + ", such as those of " + examples
                    + "; there are two, for the even and the odd " + circuits);
        }
    }
}
