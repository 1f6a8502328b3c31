package dev.spiketwin.proxy.testing;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** Tests that share one server with the default settings. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class Served {
    private final TestServer server = new TestServer();
    protected Client client;

    @BeforeAll
    void startServer() {
        client = server.start();
    }

    @AfterAll
    void stopServer() {
        server.close();
    }
}
