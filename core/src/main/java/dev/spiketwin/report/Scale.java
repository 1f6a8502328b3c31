package dev.spiketwin.report;

import java.util.ArrayList;
import java.util.List;

/** Maps values to positions from 0 to 1 along an axis, and chooses round values to label. */
record Scale(double from, double to, boolean logarithmic) {
    /** As many labels as fit across a phone. */
    private static final int MOST_TICKS = 7;

    /** NaN for a value that has no place, such as zero on a logarithmic axis. */
    double fraction(double value) {
        if (!Double.isFinite(value) || (logarithmic && value <= 0)) {
            return Double.NaN;
        }
        return logarithmic ? StrictMath.log(value / from) / StrictMath.log(to / from) : (value - from) / (to - from);
    }

    List<Double> ticks() {
        return logarithmic && to / from >= 8 ? logarithmicTicks() : linearTicks();
    }

    String label(double tick) {
        return Numbers.format(tick, 12);
    }

    private List<Double> linearTicks() {
        double span = to - from;
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / MOST_TICKS)));
        double longest = Math.max(Math.abs(from), Math.abs(to));
        int most = longest >= 10_000 || power < 1e-3 ? MOST_TICKS - 2 : MOST_TICKS;
        double step = power;
        for (int factor : new int[] {2, 5, 10, 20}) {
            step = span / step >= most ? factor * power : step;
        }
        List<Double> ticks = new ArrayList<>();
        double first = Math.ceil(from / step - 1e-9);
        for (int i = 0; i <= MOST_TICKS && first + i <= to / step + 1e-9; i++) {
            ticks.add((first + i) * step);
        }
        return ticks;
    }

    private List<Double> logarithmicTicks() {
        double decades = StrictMath.log10(to / from);
        int[] multiples = decades <= 2.2 ? new int[] {1, 2, 5} : new int[] {1};
        int stride = (int) Math.ceil(decades / (MOST_TICKS - 1));
        List<Double> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(StrictMath.log10(from)); exponent <= StrictMath.log10(to); exponent++) {
            for (int multiple : multiples) {
                double tick = multiple * StrictMath.pow(10, exponent);
                if (exponent % stride == 0 && tick >= from * (1 - 1e-9) && tick <= to * (1 + 1e-9)) {
                    ticks.add(tick);
                }
            }
        }
        return ticks;
    }
}
