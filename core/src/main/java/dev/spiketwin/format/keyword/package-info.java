/** The files of keyword spotting: folders of labelled WAV recordings, and models. */
package dev.spiketwin.format.keyword;
