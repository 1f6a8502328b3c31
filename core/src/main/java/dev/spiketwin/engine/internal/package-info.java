/** Parts of the engine that devices also compute with. Not API. */
package dev.spiketwin.engine.internal;
