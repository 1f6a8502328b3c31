package dev.spiketwin.report;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.Match;
import dev.spiketwin.detect.Match.Call;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Score;

/**
 * The words for what a model looks for.
 *
 * @param event "beat" or "event"
 * @param target the label that detections of a target carry
 */
record Wording(String event, String target) {
    static Wording of(Model model) {
        return new Wording(
                model.labels().areHeartbeats() ? "beat" : "event",
                model.labels().targets().get(0));
    }

    String events() {
        return event + "s";
    }

    String error(Match match) {
        if (match.truth() == Truth.TARGET) {
            return "Missed " + target;
        }
        if (match.call() == Call.TARGET) {
            return "False alarm";
        }
        return (match.truth() == Truth.NO_EVENT ? "Invented " : "Missed ") + event;
    }

    String errorDetail(Match match) {
        return match.reference()
                        .map(reference -> "labelled " + reference.label())
                        .orElse("no label") + ", "
                + match.detection()
                        .map(detection -> "score " + Numbers.format(detection.score(), 2))
                        .orElse("not found");
    }

    String outcome(Score score) {
        return Numbers.format((double) score.truePositives()) + " of "
                + count(score.truePositives() + score.falseNegatives(), target + " " + event) + " found, with "
                + count(score.falsePositives(), "false alarm") + ". Of " + count(score.events(), event) + " in all, "
                + Numbers.format((double) score.missedEvents()) + " missed and "
                + Numbers.format((double) score.inventedEvents()) + " invented.";
    }

    static String count(long count, String noun) {
        return Numbers.format((double) count) + " " + noun + (count == 1 ? "" : "s");
    }
}
