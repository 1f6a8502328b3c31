package dev.spiketwin.proxy.system;

import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.proxy.backend.Backend;
import dev.spiketwin.proxy.code.Window;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.store.Journal;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.Samples;
import dev.spiketwin.proxy.wire.SpikeBatch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A system's transient state under one revision. It moves in slices that end wherever something is due, so that its
 * events do not depend on how the input or the time is cut up. It stages them in the journal. Not thread-safe.
 */
final class Run {
    /** Short enough for readers, live subscribers and deletion to get their turn. */
    private static final long SLICE_US = 20_000;

    /** A detector decides up to half a second after an event, whose snapshot reaches back from the event. */
    private static final long DECISION_MARGIN_US = 2_000_000;

    final Loaded loaded;
    final History history;
    private final Backend backend;
    private final Application application;
    private final Journal journal;
    private final Snapshots snapshots;
    private final List<Watch> watches = new ArrayList<>();
    private final Output output;
    private Backend.Usage earlierUsage = Backend.Usage.NONE;
    private long nowUs;
    private long injectedSpikes;

    /** At time 0. */
    Run(Loaded loaded, Journal journal) {
        this(loaded, journal, new History().continuedFor(loaded.application(), 0), new Snapshots(journal));
        application.readouts().forEach(readout -> watches.add(new Watch(readout, 0)));
    }

    private Run(Loaded loaded, Journal journal, History history, Snapshots snapshots) {
        this.loaded = loaded;
        this.journal = journal;
        this.history = history;
        this.snapshots = snapshots;
        backend = loaded.backend();
        application = loaded.application();
        output = new Output(history.ports.values().toArray(PortState[]::new));
    }

    /** This run under another revision, with all the state that still applies. This one stays usable until that one moves. */
    Run continuedAs(Loaded revised) {
        Run next = new Run(revised, journal, history.continuedFor(revised.application(), nowUs), snapshots);
        next.nowUs = nowUs;
        next.injectedSpikes = injectedSpikes;
        next.earlierUsage = revised.backend().equals(backend) ? earlierUsage : usage();
        for (Readout readout : revised.application().readouts()) {
            next.watches.add(watches.stream()
                    .filter(watch -> watch.readout.equals(readout))
                    .findFirst()
                    .orElseGet(() -> new Watch(readout, nowUs)));
        }
        return next;
    }

    /** Says goodbye to the soft states that the next run does not take over. */
    void handOver(Run next, String cause) {
        for (Watch watch : watches) {
            if (watch.expiresUs() != Watch.NEVER && !next.watches.contains(watch)) {
                expire(watch, nowUs, cause);
            }
        }
        if (!next.snapshots.equals(snapshots)) {
            closeSnapshots();
        }
    }

    void closeSnapshots() {
        snapshots.closeAll(history);
    }

    long nowUs() {
        return nowUs;
    }

    long injectedSpikes() {
        return injectedSpikes;
    }

    Backend.Usage usage() {
        return earlierUsage.plus(backend.usage());
    }

    List<Watch> watches() {
        return watches;
    }

    /** The last time at or before another at which the clock can stop. */
    long floor(long timeUs) {
        return timeUs - timeUs % backend.describe().stepUs();
    }

    void take(SpikeBatch batch) {
        batch.port().choice(history.ports).take(batch, nowUs);
    }

    /** Takes all the samples or none, and returns the time up to which all their signals are now known. */
    long take(List<Samples> batches) {
        Map<SignalState, SignalState.Timed> checked = new LinkedHashMap<>();
        for (Samples samples : batches) {
            SignalState signal = Objects.requireNonNull(
                    history.signals.get(application.signal(samples.signal()).name()));
            if (checked.put(signal, signal.check(samples, nowUs)) != null) {
                throw samples.signal().refuse("the signal '" + signal.input.name() + "' comes under two names");
            }
        }
        checked.forEach(SignalState::take);
        return checked.keySet().stream()
                .mapToLong(signal -> signal.nextUs(nowUs))
                .min()
                .orElse(nowUs);
    }

    /** Runs one slice towards a time at which the clock can stop. */
    void advanceTowards(long targetUs) {
        int stepUs = backend.describe().stepUs();
        long endUs =
                Math.min(targetUs, floor(Math.max(nowUs + 1, Math.min(nowUs + SLICE_US, nextDueUs())) + stepUs - 1));
        for (SignalState signal : history.signals.values()) {
            signal.play(nowUs, endUs, backend, output);
        }
        for (PortState port : output.ports) {
            injectedSpikes += port.deliver(endUs, backend);
        }
        backend.advanceTo(endUs, output);
        nowUs = endUs;
        fillWindows(Math.max(history.settledUs, nowUs - latencyUs()));
        output.announce();
        settleDues(nowUs);
        long snapshotUs = application.beforeUs() + application.afterUs() + (latencyUs() > 0 ? DECISION_MARGIN_US : 0);
        history.forget(history.settledUs - Math.max(application.historyUs(), snapshotUs + SLICE_US));
    }

    private long latencyUs() {
        return backend.describe().latencyUs();
    }

    private long nextDueUs() {
        long knownUs = snapshots.nextEndUs();
        long expiryUs = Watch.NEVER;
        for (Watch watch : watches) {
            knownUs = Math.min(knownUs, watch.windowEndUs());
            expiryUs = Math.min(expiryUs, watch.expiresUs());
        }
        return knownUs == Watch.NEVER ? expiryUs : Math.min(expiryUs, knownUs + latencyUs());
    }

    private void fillWindows(long settledUs) {
        for (Watch watch : watches) {
            Window window = watch.window;
            Readout.Windows windows = watch.readout.windows();
            if (window != null && windows != null) {
                Objects.requireNonNull(history.ports.get(windows.port().name()))
                        .tape
                        .read(history.settledUs, settledUs, (timeUs, address) -> window.add(timeUs, (int) address));
            }
        }
        history.settledUs = settledUs;
    }

    /** A window comes first, so that a refresh at the last moment still counts. */
    private void settleDues(long timeUs) {
        long knownUs = timeUs - latencyUs();
        for (Watch watch : watches) {
            if (watch.windowEndUs() <= knownUs && watch.closeWindow()) {
                detect(watch, watch.detection(revision()), watch.valueUs(), knownUs);
            }
            if (watch.expiresUs() <= timeUs) {
                expire(watch, watch.expiresUs(), "timeout");
            }
        }
        snapshots.completeUpTo(knownUs, history);
    }

    private void detect(Watch watch, ObjectNode data, long eventUs, long knownUs) {
        ObjectNode about = Json.object()
                .put("readout", watch.readout.name())
                .put("revision", revision())
                .put("eventTimeUs", eventUs);
        History.Stretch around = new History.Stretch(eventUs - application.beforeUs(), eventUs + application.afterUs());
        journal.stage(
                Event.DETECTION,
                watch.readout.name(),
                data.put("snapshot", snapshots.take(about, around, knownUs, history)));
    }

    private void expire(Watch watch, long timeUs, String cause) {
        journal.stage(Event.EXPIRED, watch.readout.name(), watch.expire(timeUs, revision(), cause));
    }

    private long revision() {
        return loaded.definition().revision();
    }

    /** Routes spikes at once, and keeps what a detector says until the slice's history is whole. */
    private final class Output implements Backend.Output {
        private final PortState[] ports;
        private final List<Runnable> announcements = new ArrayList<>();

        Output(PortState[] ports) {
            this.ports = ports;
        }

        @Override
        public void accept(long timeUs, int address) {
            for (PortState port : ports) {
                port.hear(timeUs, address);
            }
        }

        @Override
        public void found(Backend.Finding finding) {
            announcements.add(() -> {
                settleDues(finding.decidedUs());
                for (Watch watch : watches) {
                    if (watch.readout.hears(finding)
                            && watch.observe(finding.decidedUs(), DoubleNode.valueOf(finding.score()), true)) {
                        ObjectNode data = watch.detection(revision())
                                .put("eventTimeUs", finding.eventUs())
                                .put("label", finding.label());
                        detect(watch, data, finding.eventUs(), finding.decidedUs() - latencyUs());
                    }
                }
            });
        }

        @Override
        public void signalLost(long fromUs, long toUs, long decidedUs, String cause) {
            announcements.add(() -> {
                settleDues(decidedUs);
                journal.stage(
                        Event.SIGNAL_LOST,
                        SignalInput.DIRECT,
                        Json.object()
                                .put("modelTimeUs", decidedUs)
                                .put("revision", revision())
                                .put("fromUs", fromUs)
                                .put("toUs", toUs)
                                .put("cause", cause));
            });
        }

        void announce() {
            announcements.forEach(Runnable::run);
            announcements.clear();
        }
    }
}
