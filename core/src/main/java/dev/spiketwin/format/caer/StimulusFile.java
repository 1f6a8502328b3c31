package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Require;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A file for the spike generator: one {@code address,interval} a line or, for its fixed-interval mode, addresses alone.
 * Immutable.
 *
 * <pre>{@code Spikes events = StimulusFile.read(file).program().events(900);}</pre>
 */
public final class StimulusFile {
    private static final int MAX_FIXED_INTERVAL_TICKS = 1000;

    private final GeneratorProgram program;
    private final boolean hasIntervals;

    private StimulusFile(GeneratorProgram program, boolean hasIntervals) {
        this.program = program;
        this.hasIntervals = hasIntervals;
    }

    public static StimulusFile of(GeneratorProgram program) {
        return new StimulusFile(program, true);
    }

    /** A file for the fixed-interval mode, of {@link GeneratorAddress#code} values. */
    public static StimulusFile ofAddresses(int... codes) {
        return new StimulusFile(GeneratorProgram.of(codes, new int[codes.length]), false);
    }

    public static StimulusFile read(Path file) {
        Parser parser = new Parser();
        Lines.read(file).forEach((line, number) -> parser.add(line));
        if (parser.hasHeadings && parser.events == 0) {
            throw InputException.in(file, "it has text but no events; expected address,interval on each line");
        }
        return new StimulusFile(
                GeneratorProgram.of(
                        parser.codes.build().toArray(), parser.waits.build().toArray()),
                parser.columns != 1);
    }

    /** False for a file of the fixed-interval mode. */
    public boolean hasIntervals() {
        return hasIntervals;
    }

    /** The events with the file's own intervals. */
    public GeneratorProgram program() {
        if (!hasIntervals) {
            throw new InputException("the stimulus has addresses only; its fixed interval must be given");
        }
        return program;
    }

    /** The events as the fixed-interval mode plays them, which ignores any intervals in the file. */
    public GeneratorProgram program(int intervalTicks) {
        int[] waits = new int[program.size()];
        Arrays.fill(waits, Require.inRange("the fixed interval", intervalTicks, 0, MAX_FIXED_INTERVAL_TICKS));
        return GeneratorProgram.of(
                IntStream.range(0, waits.length)
                        .map(i -> program.address(i).code())
                        .toArray(),
                waits);
    }

    public void write(Path file) {
        OutputFile.writeText(file, out -> {
            for (int i = 0; i < program.size(); i++) {
                out.write(program.address(i).code() + (hasIntervals ? "," + program.waitTicks(i) : "") + "\n");
            }
        });
    }

    private static final class Parser {
        // Such a cell must not pass for a comment, which would drop its event.
        private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:[A-Z/0]+[!?]|N/A|#{3,}[,;\\t])");

        private static final Pattern AMBIGUOUS =
                Pattern.compile("(?<![\\d.])\\d{1,3}\\.\\d{3}(?![\\deE])|\"\\d{1,2},\\d{3}\"");
        private static final Pattern GROUPED = Pattern.compile("\\d{1,2}[ '\\u2019]\\d{3}");
        private static final Pattern WORDS = Pattern.compile("|[(\\[]?\\p{L}.*");

        // As NumPy and spreadsheets write whole numbers.
        private static final Pattern DECIMAL = Pattern.compile("\\d{1,9}(?:\\.\\d{0,30})?(?:[eE]\\+?0?\\d)?");

        final IntStream.Builder codes = IntStream.builder();
        final IntStream.Builder waits = IntStream.builder();
        int columns;
        boolean hasHeadings;
        int events;

        void add(String rawLine) {
            String line = SPREADSHEET_ERROR.matcher(rawLine).find() ? rawLine : Lines.content(rawLine);
            // Spreadsheets quote cells, pad rows with empty ones, and choose the separator by country.
            String[] cells = Arrays.stream(line.split("[,;\\t]", -1))
                    .map(cell -> cell.replace("\"", "").strip())
                    .toArray(String[]::new);
            int count = cells.length;
            while (count > 0 && cells[count - 1].isEmpty()) {
                count--;
            }
            if (count == 0) {
                return;
            }
            if (events == 0 && Arrays.stream(cells).allMatch(WORDS.asMatchPredicate())) {
                if (count == 2 && cells[1].regionMatches(true, 0, "addr", 0, 4)) {
                    throw new InputException("the address must be the first column, and the interval the second");
                }
                hasHeadings = true;
                return;
            }
            if (AMBIGUOUS.matcher(line).find()) {
                throw new InputException(
                        Texts.quote(line) + " has a number with decimals or with thousands; save it as plain digits");
            }
            if (count == 2) {
                Arrays.setAll(
                        cells, i -> GROUPED.matcher(cells[i]).matches() ? cells[i].replaceAll("\\D", "") : cells[i]);
            }
            if (count > 2 || (columns != 0 && count != columns)) {
                throw new InputException(Texts.quote(line) + " is not an event; expected "
                        + (columns == 1 ? "an address alone, as on the lines above" : "address,interval"));
            }
            int code = field("the address", cells[0], GeneratorAddress.MAX_CODE);
            int waitTicks = count == 1 ? 0 : field("the interval", cells[1], GeneratorProgram.MAX_WAIT_TICKS);
            if (++events == GeneratorProgram.MAX_EVENTS + 1) {
                throw new InputException(
                        "the generator holds at most " + GeneratorProgram.MAX_EVENTS + " events; split the file");
            }
            columns = count;
            codes.add(code);
            waits.add(waitTicks);
        }

        private static int field(String name, String text, int max) {
            String digits = DECIMAL.matcher(text).matches()
                    ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                    : text;
            return Require.inRange(name, Lines.number(name, digits), 0, max);
        }
    }
}
