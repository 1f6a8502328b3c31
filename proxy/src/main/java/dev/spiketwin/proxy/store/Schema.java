package dev.spiketwin.proxy.store;

import dev.spiketwin.InputException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** The tables. A store of any release opens in every later one: add a version here, and never change a released one. */
final class Schema {
    /** "SpTw", by which SQLite's header tells our stores from other databases. */
    private static final int APPLICATION_ID = 0x53705477;

    private static final List<List<String>> VERSIONS = List.of(
            List.of(
                    "CREATE TABLE systems (id TEXT PRIMARY KEY, definition TEXT NOT NULL)",
                    "CREATE TABLE models (name TEXT PRIMARY KEY, file BLOB NOT NULL)",
                    // Outlives its system, so that another of the same id repeats no number.
                    "CREATE TABLE sequences (system TEXT PRIMARY KEY, last_event INTEGER NOT NULL, last_snapshot INTEGER NOT NULL)",
                    "CREATE TABLE events (system TEXT, id INTEGER, type TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (system, id)) WITHOUT ROWID",
                    "CREATE TABLE snapshots (system TEXT, number INTEGER, deflated_json BLOB NOT NULL, PRIMARY KEY (system, number))",
                    "CREATE TABLE counters (name TEXT PRIMARY KEY, last INTEGER NOT NULL)",
                    // What belongs to the server and to no system, such as how far the broker has been told.
                    "CREATE TABLE notes (name TEXT PRIMARY KEY, json TEXT NOT NULL)",
                    "CREATE TABLE documents (system TEXT, kind TEXT, name TEXT, json TEXT NOT NULL, PRIMARY KEY (system, kind, name))"));

    private Schema() {}

    /** Looks only, so that a file that is refused stays as it was. */
    static void requireKnown(Sql sql, Path file) throws SQLException {
        if (sql.number("PRAGMA application_id") != APPLICATION_ID
                && sql.number("SELECT count(*) FROM sqlite_schema") > 0) {
            throw InputException.in(file, "it is another program's database; expected a store of Spiketwin");
        }
        long version = sql.number("PRAGMA user_version");
        if (version > VERSIONS.size()) {
            throw InputException.in(
                    file,
                    "its format version is " + version + ", and this release reads version " + VERSIONS.size()
                            + "; use a newer Spiketwin");
        }
    }

    static void bringUpToDate(Sql sql) throws SQLException {
        for (int version = (int) sql.number("PRAGMA user_version"); version < VERSIONS.size(); version++) {
            for (String statement : VERSIONS.get(version)) {
                sql.execute(statement);
            }
            sql.execute("PRAGMA application_id = " + APPLICATION_ID);
            sql.execute("PRAGMA user_version = " + (version + 1));
        }
    }
}
