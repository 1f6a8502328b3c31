package dev.spiketwin.proxy.access;

/** What a caller may do. Each scope includes those before it. */
public enum Scope {
    /** Nothing that tells of any system: health, the contract and the page's own files. */
    NONE,
    READ,
    WRITE
}
