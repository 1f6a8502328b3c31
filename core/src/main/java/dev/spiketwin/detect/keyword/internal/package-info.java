/** What a keyword model shares with its file format. Not API. */
package dev.spiketwin.detect.keyword.internal;
