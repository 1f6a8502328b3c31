package dev.spiketwin.proxy.system;

/** Where model time would be if it had followed the wall clock. */
record WallClock(long epochMillis, long epochNanos) {
    /** One on which a model time is now. */
    static WallClock at(long modelTimeUs) {
        return new WallClock(System.currentTimeMillis() - modelTimeUs / 1000, System.nanoTime() - 1000 * modelTimeUs);
    }

    long elapsedUs() {
        return (System.nanoTime() - epochNanos) / 1000;
    }
}
