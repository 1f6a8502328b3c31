package dev.spiketwin.sweep.internal.spark;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address of a Spark master: {@code spark://HOST:PORT}, several of those with commas, or {@code local[N]}. */
public record SparkMaster(String url) {
    private static final String SERVER = "(\\[[0-9a-fA-F:]+]|[\\w.-]+):(\\d{1,5})";
    private static final Pattern STANDALONE = Pattern.compile("spark://" + SERVER + "(," + SERVER + "){0,20}");
    private static final Pattern LOCAL = Pattern.compile("local(\\[([1-9]\\d{0,3}|\\*)])?");
    private static final int CONNECT_MILLIS = 10_000;

    public SparkMaster {
        if (!LOCAL.matcher(url).matches() && !STANDALONE.matcher(url).matches()) {
            throw new InputException("--master is " + Texts.quote(url)
                    + "; expected spark://HOST:PORT, or local[N] for Spark on N threads here");
        }
    }

    /**
     * This machine's address on the way to the master, which the workers can most probably reach too. Spark itself would
     * listen on a guess, and take a minute to give up on a master that is not there.
     */
    String ownAddress() {
        if (LOCAL.matcher(url).matches()) {
            return InetAddress.getLoopbackAddress().getHostAddress();
        }
        Matcher server = Pattern.compile(SERVER).matcher(url.substring("spark://".length()));
        String reason = "";
        while (server.find()) {
            try (Socket socket = new Socket()) {
                socket.connect(
                        new InetSocketAddress(server.group(1), Integer.parseInt(server.group(2))), CONNECT_MILLIS);
                return socket.getLocalAddress().getHostAddress();
            } catch (UnknownHostException e) {
                reason = "there is no such host";
            } catch (IOException | IllegalArgumentException e) {
                reason = String.valueOf(e.getMessage());
            }
        }
        throw new InputException("no Spark master answers at " + url + ": " + reason);
    }
}
