package dev.spiketwin.learn.fit;

/**
 * One number that describes a response. Two are compared by the logarithm of their ratio.
 *
 * @param resolution the value that cannot be told from zero, such as the rate of a single spike
 * @param samplingError how much the logarithm would differ on another specimen, judged from the spread over neurons
 */
record Statistic(String name, double value, double resolution, double samplingError) {
    /** No model is expected to do better than this, however well a number is measured. */
    private static final double MODEL_ERROR = 0.08;

    /** How far another value lies from this one, in units of the error that is expected. */
    double misfitOf(double other) {
        return StrictMath.log((other + resolution) / (value + resolution))
                / StrictMath.hypot(MODEL_ERROR, samplingError);
    }
}
