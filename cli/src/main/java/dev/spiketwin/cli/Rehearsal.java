package dev.spiketwin.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;

/** Loads the classes of the engine and the command line, for the launcher to put in its class archive. */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String command : new String[] {
            "bench dynapse --neurons 256 --duration 10ms --json",
            "bench cuba --duration 10ms",
            "bench coba --duration 10ms"
        }) {
            Main.run(InputStream.nullInputStream(), nowhere, nowhere, command.split(" ", -1));
        }
    }
}
