package dev.spiketwin.proxy.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A connection that takes values only as parameters, so that a name is never read as SQL. */
public final class Sql {
    /** Reads the row that a result is at. */
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    Sql(Connection connection) {
        this.connection = connection;
    }

    public void execute(String statement, Object... values) throws SQLException {
        try (PreparedStatement prepared = prepare(statement, values)) {
            prepared.execute();
        }
    }

    public <T> List<T> query(String statement, Row<T> reader, Object... values) throws SQLException {
        try (PreparedStatement prepared = prepare(statement, values);
                ResultSet rows = prepared.executeQuery()) {
            List<T> results = new ArrayList<>();
            while (rows.next()) {
                results.add(reader.read(rows));
            }
            return results;
        }
    }

    /** The first column of the first row; 0 if it is null or there is none. */
    public long number(String statement, Object... values) throws SQLException {
        return query(statement, row -> row.getLong(1), values).stream()
                .findFirst()
                .orElse(0L);
    }

    private PreparedStatement prepare(String statement, Object... values) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement(statement);
        for (int i = 0; i < values.length; i++) {
            prepared.setObject(i + 1, values[i]);
        }
        return prepared;
    }

    void close() throws SQLException {
        connection.close();
    }
}
