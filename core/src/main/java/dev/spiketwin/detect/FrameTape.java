package dev.spiketwin.detect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The frames of one take, kept to be played again. */
final class FrameTape implements FrameSink {
    private static final int PAGE_FRAMES = 1024;

    private final int channelCount;
    private final List<short[]> pages = new ArrayList<>();
    private final BitSet blindFrames = new BitSet();
    private long firstFrame;
    private int frameCount;

    FrameTape(int channelCount) {
        this.channelCount = channelCount;
    }

    @Override
    public void accept(long frame, short[] activity, boolean blind) {
        firstFrame = frame - frameCount;
        if (frameCount % PAGE_FRAMES == 0) {
            pages.add(new short[PAGE_FRAMES * channelCount]);
        }
        System.arraycopy(
                activity, 0, pages.get(pages.size() - 1), frameCount % PAGE_FRAMES * channelCount, channelCount);
        blindFrames.set(frameCount++, blind);
    }

    void playTo(FrameSink sink) {
        short[] activity = new short[channelCount];
        for (int i = 0; i < frameCount; i++) {
            System.arraycopy(pages.get(i / PAGE_FRAMES), i % PAGE_FRAMES * channelCount, activity, 0, channelCount);
            sink.accept(firstFrame + i, activity, blindFrames.get(i));
        }
    }

    /** Whether a frame is on the tape and had a signal. */
    boolean saw(long frame) {
        return frame >= firstFrame && frame < firstFrame + frameCount && !blindFrames.get((int) (frame - firstFrame));
    }

    long bytes() {
        return (long) pages.size() * PAGE_FRAMES * channelCount * Short.BYTES;
    }
}
