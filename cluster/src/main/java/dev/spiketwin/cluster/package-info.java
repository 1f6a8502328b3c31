/**
 * Runs a sweep's runs on Apache Spark. It knows nothing of what a run is: it hands numbers to the code in a bundle and
 * passes on the lines that come back. Not API.
 */
@NullMarked
package dev.spiketwin.cluster;

import org.jspecify.annotations.NullMarked;
