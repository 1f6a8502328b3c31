/**
 * Keyword spotting: a spoken word becomes formant spikes, layers of timing neurons recode them, and a logistic readout
 * names the word from their spike counts. Start from {@link dev.spiketwin.detect.keyword.KeywordTrainer}.
 */
package dev.spiketwin.detect.keyword;
