package dev.spiketwin.format.internal.board;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.RoutingTable;
import dev.spiketwin.format.caer.NetworkFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Loads network files as cAER does: one after another, skipping each line that breaks a limit. */
public final class NetworkCheck {
    /**
     * A line that breaks a limit.
     *
     * @param limit "sram", "cam", "clash" or "tag0"
     * @param skipped whether cAER leaves the line out; it loads a source on tag 0, which then reaches every empty CAM
     */
    public record Breach(String file, int line, String limit, String connection, String message, boolean skipped) {
        @Override
        public String toString() {
            return file + ", line " + line + ": " + message;
        }
    }

    private final RoutingTable routing = new RoutingTable();
    private final List<Connection> loaded = new ArrayList<>();
    private final List<Breach> breaches = new ArrayList<>();
    private int connectionCount;

    private NetworkCheck() {}

    public static NetworkCheck of(List<Path> files) {
        NetworkCheck check = new NetworkCheck();
        files.forEach(file -> check.load(file, NetworkFile.read(file)));
        return check;
    }

    public static NetworkCheck of(Path file, NetworkFile network) {
        NetworkCheck check = new NetworkCheck();
        check.load(file, network);
        return check;
    }

    private void load(Path file, NetworkFile network) {
        List<Connection> connections = network.connections();
        connectionCount += connections.size();
        for (int i = 0; i < connections.size(); i++) {
            Connection connection = connections.get(i);
            Optional<RoutingTable.Breach> refusal = routing.add(connection);
            if (refusal.isEmpty()) {
                loaded.add(connection);
            }
            if (refusal.isPresent() || connection.source().tag() == 0) {
                breaches.add(new Breach(
                        file.toString(),
                        network.line(i),
                        refusal.map(breach -> breach.limit().name().toLowerCase(Locale.ROOT))
                                .orElse("tag0"),
                        connection.toString(),
                        refusal.map(RoutingTable.Breach::message)
                                .orElse("tag 0: every empty CAM of the target core listens to " + connection.source()
                                        + "; choose another source"),
                        refusal.isPresent()));
            }
        }
    }

    /** The connections that the board would hold. */
    public List<Connection> loaded() {
        return List.copyOf(loaded);
    }

    public List<Breach> breaches() {
        return List.copyOf(breaches);
    }

    /** Skipped ones included. */
    public int connectionCount() {
        return connectionCount;
    }

    public int cams() {
        return loaded.stream().mapToInt(Connection::cams).sum();
    }

    /** The CAM entries in use, for each neuron that has any. */
    public int mostCamsOnANeuron() {
        return loaded.stream()
                .mapToInt(line -> routing.camsUsed(line.target()))
                .max()
                .orElse(0);
    }
}
