/** What a model consists of, shared with the model file. Not API: anything here may change in any release. */
package dev.spiketwin.detect.internal;
