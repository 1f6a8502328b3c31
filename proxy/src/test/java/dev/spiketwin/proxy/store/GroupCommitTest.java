package dev.spiketwin.proxy.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.proxy.testing.Client;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class GroupCommitTest {
    /** Makes two writes wait behind a third, so that they share a commit. Returns whether the sound one succeeded. */
    private static boolean writeBeside(Store store, Store.Change failing) throws InterruptedException {
        AtomicBoolean succeeded = new AtomicBoolean();
        List<Thread> writers = List.of(new Thread(() -> store.write(failing)), new Thread(() -> {
            new Catalogue(store).saveModel("sound", new byte[1]);
            succeeded.set(true);
        }));
        store.write(sql -> writers.forEach(writer -> {
            writer.setUncaughtExceptionHandler((thread, expected) -> {});
            writer.start();
            Client.await(
                    "the writer to queue",
                    () -> Arrays.stream(writer.getStackTrace())
                                    .limit(1)
                                    .anyMatch(frame -> frame.getMethodName().equals("write"))
                            && writer.getState() == Thread.State.BLOCKED);
        }));
        for (Thread writer : writers) {
            writer.join();
        }
        return succeeded.get();
    }

    @Test
    void changeThatFails_doesNotFailItsNeighbour() throws InterruptedException {
        try (Store store = Store.open(null, Long.MAX_VALUE)) {
            assertThat(writeBeside(store, sql -> sql.execute("DELETE FROM nowhere")))
                    .isTrue();
            assertThat(new Catalogue(store).modelNames()).containsExactly("sound");
        }
    }

    @Test
    void errorInACommit_neverPassesForSuccess_andLeavesTheStoreUsable() throws InterruptedException {
        try (Store store = Store.open(null, Long.MAX_VALUE)) {
            assertThat(writeBeside(store, sql -> {
                        throw new OutOfMemoryError();
                    }))
                    .isFalse();
            new Catalogue(store).saveModel("later", new byte[1]);
            assertThat(new Catalogue(store).modelNames()).containsExactly("later");
        }
    }
}
