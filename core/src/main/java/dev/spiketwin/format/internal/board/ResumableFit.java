package dev.spiketwin.format.internal.board;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.format.calibration.CalibrationFile;
import dev.spiketwin.learn.fit.FitState;
import dev.spiketwin.learn.fit.TwinFitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** A fit that saves a checkpoint after every round, and goes on from it when it is started again. */
public final class ResumableFit {
    private final TwinFitter fitter;
    private final Map<String, String> origin;
    private final Path output;

    /** The origin lists all that decides the fit, so that a checkpoint of another fit is never taken for this one's. */
    public ResumableFit(TwinFitter fitter, Map<String, String> origin, Path output) {
        this.fitter = fitter;
        this.origin = origin;
        this.output = output;
    }

    /** Where the checkpoint of an output lies until the fit is done. */
    public static Path checkpointOf(Path output) {
        return output.resolveSibling(output.getFileName() + ".checkpoint");
    }

    /** Fits until the rounds are done, writes the output and returns its calibration. */
    public Calibration run(Calibration start, int rounds, Progress progress, Consumer<String> notes) {
        Path checkpoint = checkpointOf(output);
        FitState from = new FitState(start, 0);
        if (Files.exists(checkpoint)) {
            from = resumed(checkpoint);
            notes.accept("Resuming after round " + from.rounds() + " from " + checkpoint);
        } else {
            // Fails now, rather than after the first round, if the folder cannot be written.
            save(from, checkpoint);
        }
        progress.report("Fitting", from.rounds(), rounds);
        FitState done = fitter.resume(from, rounds, state -> {
            save(state, checkpoint);
            progress.report("Fitting", state.rounds(), rounds);
        });
        save(done, output);
        try {
            Files.delete(checkpoint);
        } catch (IOException e) {
            throw InputException.cannotWrite(checkpoint, e);
        }
        return done.calibration();
    }

    private FitState resumed(Path checkpoint) {
        CalibrationFile saved = CalibrationFile.read(checkpoint);
        if (!saved.origin().equals(origin)) {
            throw InputException.in(
                    checkpoint,
                    "it belongs to a fit with other inputs or settings; delete it, or choose another output");
        }
        return new FitState(saved.calibration(), saved.rounds());
    }

    private void save(FitState state, Path file) {
        CalibrationFile.of(state.calibration(), state.rounds(), origin).write(file);
    }
}
