package dev.spiketwin.spike;

import dev.spiketwin.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of spikes in time order. Spikes at one time keep the order in which they were added. */
public final class Spikes {
    public static final Spikes NONE = new Spikes(new long[0], new int[0]);

    private final long[] timesMicros;
    private final int[] addresses;

    private Spikes(long[] timesMicros, int[] addresses) {
        this.timesMicros = timesMicros;
        this.addresses = addresses;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The spikes of one address. */
    public static Spikes of(int address, long... timesMicros) {
        Builder spikes = builder();
        for (long timeMicros : timesMicros) {
            spikes.accept(timeMicros, address);
        }
        return spikes.build();
    }

    public static Spikes merge(List<Spikes> parts) {
        Builder spikes = builder();
        parts.forEach(part -> part.forEach(spikes));
        return spikes.build();
    }

    public int size() {
        return addresses.length;
    }

    public boolean isEmpty() {
        return addresses.length == 0;
    }

    public long timeMicros(int index) {
        return timesMicros[index];
    }

    public int address(int index) {
        return addresses[index];
    }

    public void forEach(SpikeSink sink) {
        for (int i = 0; i < addresses.length; i++) {
            sink.accept(timesMicros[i], addresses[i]);
        }
    }

    /** The index of the first spike at or after a time; {@link #size} if there is none. */
    public int firstIndexFrom(long timeMicros) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (timesMicros[middle] < timeMicros) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The spikes from one time up to, but not at, another. Their times do not change. */
    public Spikes between(long fromMicros, long toMicros) {
        int from = firstIndexFrom(fromMicros);
        int to = Math.max(from, firstIndexFrom(toMicros));
        return new Spikes(Arrays.copyOfRange(timesMicros, from, to), Arrays.copyOfRange(addresses, from, to));
    }

    public Spikes shifted(long byMicros) {
        return new Spikes(Arrays.stream(timesMicros).map(t -> t + byMicros).toArray(), addresses);
    }

    /** The spikes whose address passes a test. */
    public Spikes filter(IntPredicate keepAddress) {
        Builder kept = builder();
        forEach((timeMicros, address) -> {
            if (keepAddress.test(address)) {
                kept.accept(timeMicros, address);
            }
        });
        return kept.build();
    }

    public Spikes mapAddresses(IntUnaryOperator newAddress) {
        return new Spikes(timesMicros, Arrays.stream(addresses).map(newAddress).toArray());
    }

    /** The spike times of one address. */
    public long[] timesMicrosOf(int address) {
        return filter(other -> other == address).timesMicros;
    }

    /** How often each address from 0 to {@code addressCount - 1} fired. Any other address is an error. */
    public int[] counts(int addressCount) {
        int[] counts = new int[addressCount];
        for (int address : addresses) {
            if (address < 0 || address >= addressCount) {
                throw new InputException("a spike has address " + address + "; expected 0 to " + (addressCount - 1));
            }
            counts[address]++;
        }
        return counts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spikes that
                && Arrays.equals(timesMicros, that.timesMicros)
                && Arrays.equals(addresses, that.addresses);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(timesMicros) + Arrays.hashCode(addresses);
    }

    @Override
    public String toString() {
        return isEmpty()
                ? "no spikes"
                : size() + " spikes from " + timesMicros[0] + " to " + timesMicros[size() - 1] + " us";
    }

    /** Collects spikes in any order. */
    public static final class Builder implements SpikeSink {
        private long[] timesMicros = new long[16];
        private int[] addresses = new int[16];
        private int size;
        private boolean inOrder = true;

        private Builder() {}

        @Override
        public void accept(long timeMicros, int address) {
            if (size == addresses.length) {
                timesMicros = Arrays.copyOf(timesMicros, 2 * size);
                addresses = Arrays.copyOf(addresses, 2 * size);
            }
            inOrder &= size == 0 || timesMicros[size - 1] <= timeMicros;
            timesMicros[size] = timeMicros;
            addresses[size++] = address;
        }

        /** Forgets what was collected. */
        public void clear() {
            size = 0;
            inOrder = true;
        }

        public Spikes build() {
            if (inOrder) {
                return new Spikes(Arrays.copyOf(timesMicros, size), Arrays.copyOf(addresses, size));
            }
            int[] order = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingLong(i -> timesMicros[i]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            return new Spikes(
                    Arrays.stream(order).mapToLong(i -> timesMicros[i]).toArray(),
                    Arrays.stream(order).map(i -> addresses[i]).toArray());
        }
    }
}
