/** What a classifier consists of, shared with its file format. Not API. */
package dev.spiketwin.learn.classify.internal;
