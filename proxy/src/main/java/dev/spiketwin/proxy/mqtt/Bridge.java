package dev.spiketwin.proxy.mqtt;

import dev.spiketwin.proxy.Parts;
import dev.spiketwin.proxy.store.Event;
import dev.spiketwin.proxy.system.History;
import dev.spiketwin.proxy.system.HostedSystem;
import dev.spiketwin.proxy.system.SystemListener;
import dev.spiketwin.proxy.wire.Problem;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps a connection to the broker, on a thread of its own, and publishes whenever a system has news. */
final class Bridge implements SystemListener {
    /** Of measurements, and of saving the cursors. */
    private static final long PERIOD_MILLIS = 1000;

    private static final long FIRST_RETRY_MILLIS = 250;
    private static final long LAST_RETRY_MILLIS = 5000;

    /** How long a stopping server goes on sending. The rest waits in the log. */
    private static final long FAREWELL_MILLIS = 5000;

    private final Parts parts;
    private final Broker broker;
    private final Topics topics;
    private final Cursors cursors;
    private final Tally tally;
    private final Inbox inbox;
    private final String origin;
    private final NioEventLoopGroup network =
            new NioEventLoopGroup(1, new DefaultThreadFactory("spiketwin-mqtt-network", true));
    private final Thread thread = new Thread(this::run, "spiketwin-mqtt");
    private final Semaphore news = new Semaphore(0);
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Set<HostedSystem> advanced = ConcurrentHashMap.newKeySet();

    private volatile @Nullable Link current;
    private volatile boolean connected;
    private String toldTrouble = "";

    Bridge(Parts parts, Broker broker, Topics topics, Cursors cursors, Tally tally, String origin) {
        this.parts = parts;
        this.broker = broker;
        this.topics = topics;
        this.cursors = cursors;
        this.tally = tally;
        this.origin = origin;
        inbox = new Inbox(topics, new Intake(parts.systems, tally, parts.settings.warnings()));
    }

    void start() {
        parts.systems.listen(this);
        thread.start();
    }

    boolean isConnected() {
        return connected;
    }

    @Override
    public void stored(HostedSystem system, List<Event> events) {
        cursors.begin(system.id(), events.get(0).id());
        wake();
    }

    @Override
    public void advanced(HostedSystem system, History history, long fromUs, long toUs) {
        advanced.add(system);
    }

    @Override
    public void deleted(HostedSystem system) {
        advanced.remove(system);
        wake();
    }

    private void wake() {
        if (news.availablePermits() == 0) {
            news.release();
        }
    }

    private void run() {
        try {
            long retryMillis = FIRST_RETRY_MILLIS;
            do {
                saveCursors();
                long startNanos = System.nanoTime();
                connectAndServe();
                // A connection that ends at once, as when two servers share a name, counts as a failure.
                boolean lasted = millisSince(startNanos) > LAST_RETRY_MILLIS;
                retryMillis = lasted ? FIRST_RETRY_MILLIS : Math.min(LAST_RETRY_MILLIS, retryMillis * 3 / 2);
            } while (!stop.await(retryMillis, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void connectAndServe() throws InterruptedException {
        Link link = new Link(broker, topics, network, this::wake);
        current = link;
        try {
            if (!link.open(hasLastingStore(), message -> inbox.receive(message, link))) {
                warn("refused the subscription to " + topics.allInput() + ", so no input will come from it");
            }
            link.await(link.announce(Link.ONLINE));
            tally.connections.increment();
            connected = true;
            if (!toldTrouble.isEmpty()) {
                warn("is connected now");
                toldTrouble = "";
            }
            serve(new Outbox(parts, topics, cursors, link, origin, tally));
        } catch (Link.Lost lost) {
            tell(String.valueOf(lost.getMessage()));
        } catch (RuntimeException e) {
            tell(Problem.of(e, parts.settings.warnings()).detail());
        } finally {
            connected = false;
            link.close();
        }
    }

    private void serve(Outbox outbox) throws Link.Lost, InterruptedException {
        long periodStartNanos = System.nanoTime();
        while (true) {
            boolean stopping = isStopping();
            news.drainPermits();
            if (millisSince(periodStartNanos) >= PERIOD_MILLIS) {
                periodStartNanos = System.nanoTime();
                for (HostedSystem system : List.copyOf(advanced)) {
                    advanced.remove(system);
                    outbox.sendMeasurements(system);
                }
                saveCursors();
            }
            if (outbox.sendNews()) {
                if (stopping) {
                    break;
                }
                if (!isStopping()) {
                    news.tryAcquire(PERIOD_MILLIS - millisSince(periodStartNanos), TimeUnit.MILLISECONDS);
                }
            }
        }
        if (!hasLastingStore()) {
            outbox.withdrawAll();
        }
    }

    private void saveCursors() {
        try {
            cursors.save();
        } catch (Problem full) {
            // The store's own health tells of this. An old cursor repeats events, and the next period tries again.
        }
    }

    /** Once for each cause, not for each attempt. */
    private void tell(String trouble) {
        if (!isStopping() && !trouble.equals(toldTrouble)) {
            toldTrouble = trouble;
            warn("is not connected: " + trouble.replaceFirst("\\.$", "") + ". Events wait in the log until it is");
        }
    }

    private void warn(String predicate) {
        parts.settings.warnings().accept("the broker " + broker.address() + " " + predicate);
    }

    private boolean hasLastingStore() {
        return parts.settings.store() != null;
    }

    private boolean isStopping() {
        return stop.getCount() == 0;
    }

    private static long millisSince(long startNanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    /** Comes before the systems stop, so that further input stays with the broker. */
    void pauseInput() {
        inbox.pause();
    }

    /** Comes after the systems have stopped, so that their last events go out. */
    void close() {
        try {
            inbox.close();
            stop.countDown();
            wake();
            if (connected) {
                thread.join(FAREWELL_MILLIS);
            }
            while (thread.isAlive()) {
                Optional.ofNullable(current).ifPresent(Link::abandon);
                thread.join(100);
            }
            saveCursors();
            network.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(FAREWELL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
