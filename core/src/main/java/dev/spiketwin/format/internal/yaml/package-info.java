/** The files that people type: YAML, and JSON as a kind of it. Not API. */
package dev.spiketwin.format.internal.yaml;
