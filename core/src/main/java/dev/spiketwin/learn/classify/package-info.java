/** Classification of feature vectors: the olfactory network on the Spikey twin, its encoder, a baseline and scores. */
package dev.spiketwin.learn.classify;
