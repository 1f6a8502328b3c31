package dev.spiketwin.proxy.store;

import dev.spiketwin.InputException;
import dev.spiketwin.proxy.wire.Problem;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.sqlite.JDBC;
import org.sqlite.SQLiteErrorCode;

/** The database. A write has reached the disk when it returns, and reading never waits for one. Thread-safe. */
public final class Store implements AutoCloseable {
    /** Statements that take effect together or not at all. They may be run more than once. */
    public interface Change {
        void apply(Sql sql) throws SQLException;
    }

    /** Statements that only look. */
    public interface Query<T> {
        T ask(Sql sql) throws SQLException;
    }

    private static final class Pending {
        final Change change;
        boolean taken;

        /** Until it has been committed, so that even an error on another thread cannot pass for success. */
        @Nullable
        Exception failure = new SQLException("the write was cut short");

        Pending(Change change) {
            this.change = change;
        }
    }

    private final StoreFolder folder;
    private final Sql writer;
    private final Sql reader;
    private final Queue<Pending> waiting = new ConcurrentLinkedQueue<>();
    private final LongAdder failedWrites = new LongAdder();

    private Store(StoreFolder folder, Sql writer, Sql reader) {
        this.folder = folder;
        this.writer = writer;
        this.reader = reader;
    }

    /**
     * Opens or creates the store in a folder, or a temporary one.
     *
     * @param maxBytes beyond which the database counts as full
     */
    public static Store open(@Nullable Path path, long maxBytes) {
        StoreFolder folder = StoreFolder.take(path);
        Store store;
        try {
            store = new Store(folder, connect(folder), connect(folder));
        } catch (SQLException e) {
            folder.close();
            throw cannotOpen(folder, e);
        }
        try {
            store.prepare(maxBytes);
            return store;
        } catch (SQLException | InputException e) {
            store.close();
            throw e instanceof InputException refusal ? refusal : cannotOpen(folder, e);
        }
    }

    private static Sql connect(StoreFolder folder) throws SQLException {
        // As a URI, because the driver would take a '?' in a plain path for the start of its options.
        return new Sql(JDBC.createConnection("jdbc:sqlite:" + folder.database().toUri(), new Properties()));
    }

    private static InputException cannotOpen(StoreFolder folder, Exception cause) {
        return new InputException("cannot open the store " + folder.database() + ": " + cause.getMessage(), cause);
    }

    private void prepare(long maxBytes) throws SQLException {
        Schema.requireKnown(writer, folder.database());
        writer.execute("PRAGMA journal_mode = WAL");
        writer.execute("PRAGMA synchronous = FULL");
        transact(Schema::bringUpToDate);
        long pages = Math.min(Integer.MAX_VALUE, maxBytes / writer.number("PRAGMA page_size"));
        writer.execute("PRAGMA max_page_count = " + Math.max(1, pages));
    }

    /** Throws a 507 if the change cannot be stored. Changes that wait at one time share one flush of the disk. */
    public void write(Change change) {
        Pending mine = new Pending(change);
        waiting.add(mine);
        synchronized (writer) {
            if (!mine.taken) {
                List<Pending> group = new ArrayList<>();
                for (Pending next = waiting.poll(); next != null; next = waiting.poll()) {
                    next.taken = true;
                    group.add(next);
                }
                commit(group);
            }
        }
        if (mine.failure instanceof RuntimeException bug) {
            throw bug;
        }
        if (mine.failure != null) {
            failedWrites.increment();
            boolean full =
                    mine.failure instanceof SQLException e && e.getErrorCode() == SQLiteErrorCode.SQLITE_FULL.code;
            throw new Problem(
                    507, full ? "the store is full" : "the store cannot be written: " + mine.failure.getMessage());
        }
    }

    private void commit(List<Pending> group) {
        try {
            transact(sql -> {
                for (Pending pending : group) {
                    pending.change.apply(sql);
                }
            });
            group.forEach(pending -> pending.failure = null);
        } catch (SQLException | RuntimeException e) {
            if (group.size() == 1) {
                group.get(0).failure = e;
            } else {
                // One change that does not fit must not fail the others.
                group.forEach(pending -> commit(List.of(pending)));
            }
        }
    }

    private void transact(Change change) throws SQLException {
        writer.execute("BEGIN IMMEDIATE");
        try {
            change.apply(writer);
            writer.execute("COMMIT");
        } catch (SQLException | RuntimeException | Error e) {
            try {
                writer.execute("ROLLBACK");
            } catch (SQLException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        }
    }

    public <T> T read(Query<T> query) {
        synchronized (reader) {
            try {
                return query.ask(reader);
            } catch (SQLException e) {
                throw new Problem(503, "the store cannot be read: " + e.getMessage());
            }
        }
    }

    public long sizeBytes() {
        return read(sql -> sql.number("PRAGMA page_count") * sql.number("PRAGMA page_size"));
    }

    public long failedWrites() {
        return failedWrites.sum();
    }

    @Override
    public void close() {
        try (folder) {
            synchronized (reader) {
                reader.close();
            }
            synchronized (writer) {
                writer.close();
            }
        } catch (SQLException e) {
            throw new IllegalStateException("cannot close the store", e);
        }
    }
}
