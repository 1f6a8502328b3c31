/** The service: emulated chips and trained detectors behind ordinary network protocols. Its classes are not API. */
package dev.spiketwin.proxy;
