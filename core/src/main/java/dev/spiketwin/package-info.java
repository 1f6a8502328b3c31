/** What every part of Spiketwin shares: errors, seeds, progress and the version. */
package dev.spiketwin;
