package dev.spiketwin.proxy;

/** A part of the service beyond its systems, such as a family of routes or a transport. */
public interface Feature {
    /** Adds routes, listeners and metrics. The server is not yet listening. */
    void install(Parts parts);
}
