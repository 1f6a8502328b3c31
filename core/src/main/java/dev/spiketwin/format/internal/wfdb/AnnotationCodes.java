package dev.spiketwin.format.internal.wfdb;

/** The codes of an annotation file. Each word holds a 6-bit code above a 10-bit value (annot(5)). */
final class AnnotationCodes {
    static final int VALUE_BITS = 10;
    static final int MAX_VALUE = (1 << VALUE_BITS) - 1;
    static final int NORMAL = 1;
    static final int NOTE = 22;
    static final int MAX_LABEL = 49;
    static final int SKIP = 59;
    static final int NUMBER = 60;
    static final int SUBTYPE = 61;
    static final int CHANNEL = 62;
    static final int AUX = 63;

    /** A detector's label for what is not its target. As aux text on a normal beat, it is a beat to the WFDB tools. */
    static final String OTHER = "other";

    // Notes at sample 0 that describe the file.
    static final String TIME_RESOLUTION = "## time resolution: ";
    static final String DEFINITIONS = "## annotation type definitions";
    static final String END_OF_DEFINITIONS = "## end of definitions";

    /** The standard symbol of each code; a space where it has none. */
    private static final String SYMBOLS = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    private AnnotationCodes() {}

    /** A code without a symbol is shown as the WFDB tools show it. */
    static String symbol(int code) {
        return isStandard(code) ? SYMBOLS.substring(code, code + 1) : "[" + code + "]";
    }

    static boolean isStandard(int code) {
        return code < SYMBOLS.length() && SYMBOLS.charAt(code) != ' ';
    }
}
