package dev.spiketwin.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.InputException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Checks that bad input gets an error that names its cause. */
public final class Refusals {
    private Refusals() {}

    public static void assertRefused(ThrowingCallable call, String... messageParts) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(messageParts);
    }
}
