package dev.spiketwin.cli;

import dev.spiketwin.format.internal.board.NetworkCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = {
            "List every breach of the DYNAP-SE's limits in a network file, by line.",
            "The exit status is 1 if there is any."
        },
        footer = "  spiketwin check network.txt")
final class CheckCommand extends Subcommand {
    @Parameters(
            paramLabel = "NETWORK",
            arity = "1..*",
            description = "A NetParser file, as text or XML. A second file adds to the first.")
    List<Path> networks = new ArrayList<>();

    record Outcome(
            boolean fits,
            int connections,
            int loaded,
            int cams,
            int mostCamsPerNeuron,
            List<NetworkCheck.Breach> breaches) {}

    @Override
    public Integer call() {
        NetworkCheck check = NetworkCheck.of(networks);
        List<NetworkCheck.Breach> breaches = check.breaches();
        Outcome outcome = new Outcome(
                breaches.isEmpty(),
                check.connectionCount(),
                check.loaded().size(),
                check.cams(),
                check.mostCamsOnANeuron(),
                breaches);
        if (outcome.connections() == 0) {
            terminal().warn("the network has no connections");
        }
        StringBuilder text = new StringBuilder();
        breaches.forEach(breach -> text.append(breach).append('\n'));
        text.append(
                outcome.fits()
                        ? "The network fits: " + outcome.connections() + " connections in " + outcome.cams()
                                + " CAM entries, at most " + outcome.mostCamsPerNeuron() + " on a neuron."
                        : "The network does not fit: " + breaches.size() + " of " + outcome.connections()
                                + " connections break a limit.");
        print(outcome, text.toString());
        return outcome.fits() ? DONE : NOT_MET;
    }
}
