/** Nilsson 2023, paper D: keyword spotting with time-difference encoders and E-I elements. */
package dev.spiketwin.studies.nilsson.keywords;
