package dev.spiketwin.format;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.spiketwin.format.internal.FileKind;
import dev.spiketwin.format.internal.RecordSummary;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTableTest extends FileTest {
    private static final double[] SAMPLES = {-0.5, 1.125, 1200.5};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,ECG\n0,-0.5\n0.004,1.125\n0.008,1200.5\n",
                "\uFEFFTIME_S , ECG \r\n0, -0.5\r\n\r\n0.004, 1.125\r0.008, 1200.5",
                "Zeit [s];ECG\n0;-0,5\n0,004;1,125\n0,008;1.200,5\n;\n",
                "sep=;\ntime_s;ECG;\n0;\u22120,5;\n0,004;1,125;\n0,008;1\u00A0200,5;\n",
                "Ward 3, bed 2\n\nSamples,3\nTime,ECG\nms,mV\n0,-0.5\n4,1.125\n8,1200.5\n",
                "Values,\nTime (ms),ECG (mV)\n1000,-0.5\n1004,1.125\n1008,\"1,200.5\"\n",
                "\"time\",\"ECG\"\n\"0\",\"-0,5\"\n\"0,004\",\"1,125\"\n\"0,008\",\"1200,5\"\n",
                "ECG\tRemarks\ttime_us\n(0.5)\tok\t0\n1.125\t\"a\nb\"\t4000\n1.2005E3\t\t8000\n",
                "Time (s)   ECG (mV)\n 0.000  -0.5\n 0.004  1.125\n 0.008  1200.5\n",
                "time ECG\n0,000 -0,5\n0,004 1,125\n0,008 1200,5\n",
                "# time,ECG\n0.0e+00,-5.0e-01\n4.0e-03,1.125e+00\n8.0e-03,1.2005e+03\n",
                "```\n# Source: ward 3\ntime,ECG\n0 s,0.5- mV\n4 ms,1.125 mV\n0.008 s,1200.5 mV\n```\n",
                "'Elapsed time','ECG'\n'hh:mm:ss.mmm','mV'\n'0:00.000',-0.5\n'0:00.004',1.125\n'0:00.008',1200.5\n",
                "time;ECG\n23:59:59,996;-0,5\n00:00:00,000;1,125\n00:00:00,004;1200,5\n",
                "Date,Time,ECG\n01/02/2024,11:59:59.996 AM,-0.5\n01/02/2024,12:00:00 PM,1.125\n01/02/2024,12:00:00.004 PM,1200.5\n",
                "timestamp,ECG\n2024-03-31T01:59:59.996+01:00,-0.5\n2024-03-31T03:00:00+02:00,1.125\n2024-03-31T01:00:00.004Z,1200.5\n",
                "timestamp,ECG\n1700000000000,-0.5\n1700000000004,1.125\n1700000000008,1200.5\n",
                "timestamp,ECG\n1700000000.001,-0.5\n1700000000.005,1.125\n1700000000.009,1200.5\n",
                ",time_s,ECG\n0,0,-0.5\n1,0.004,1.125\n2,0.008,1200.5\n",
                "Id,time_s,ECG\n1,0,-0.5\n2,0.004,1.125\n3,0.008,1200.5\n",
                "X,ECG,\nSecond,Volt,\n-4e-3,-0.5,\n0,1.125,\n4e-3,1200.5,\n",
                "sample,time_s,ECG\n1,0,-0.5\n2,0.004,1.125\n3,0.008,1200.5\n",
                "time_ms;ECG\n992;-0,5\n996;1,125\n1.000;1200,5\n",
                "time_s,ECG\n15 Mar 2024 10:00:00.000,-0.5\n15 Mar 2024 10:00:00.004,1.125\n15 Mar 2024 10:00:00.008,1200.5\n",
                "Sample Rate,250 hertz\nLead,I\n\nECG\n-0.5\n1.125\n1200.5\n"
            })
    void dialects_giveTheSameSignal(String text) {
        RecordFile record = Records.open(write("a.csv", text), settings);
        assertThat(record.channels()).extracting(Signal::name).containsExactly("ECG");
        assertThat(record.signal().rateHz()).isEqualTo(250);
        assertThat(Samples.of(record.signal())).containsExactly(SAMPLES);
        assertThat(Records.internalKindOf(folder.resolve("a.csv"))).isEqualTo(FileKind.SIGNALS);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-0.5\n1.125\n1200.5\n",
                "-0,5\n1,125\n1200,5\n",
                "ECG\n-0,5\n1,125\n1200,5\n",
                "ECG\nmV\n-0.5\n1.125\n1200.5\n",
                "0,-0.5\n0.004,1.125\n0.008,1200.5\n",
                "0,-0.5\n1,1.125\n2,1200.5\n",
                ",0\n0,-0.5\n1,1.125\n2,1200.5\n",
                "time,1\n0,-0.5\n4,1.125\n8,1200.5\n",
                "'sample #','V5','MLII'\n0,3,-0.5\n1,2,1.125\n2,1,1200.5\n",
                "ECG,T\n-0.5,37.1\n1.125,37.0\n1200.5,37.1\n"
            })
    void givenRate_settlesWhatTheTableLeavesOpen(String text) {
        Signal signal =
                Records.open(write("a.txt", text), settings.withRateHz(250)).signal();
        assertThat(signal.rateHz()).isEqualTo(250);
        assertThat(Samples.of(signal)).containsExactly(SAMPLES);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void encodings_giveTheSameNames(String charset, boolean marked) {
        String text = (marked ? "\uFEFF" : "") + "time_s\tAbleitung Ü (µV)\r\n0\t1\r\n0.5\t2\r\n";
        Signal signal = Records.open(write("a.tsv", text.getBytes(Charset.forName(charset))), settings)
                .signal();
        assertThat(signal.name() + "/" + signal.unit()).isEqualTo("Ableitung Ü/µV");
        assertThat(warnings).hasSize(charset.startsWith("windows") ? 1 : 0);
    }

    @Test
    void otherCodePages_areReadWhenNamed() {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = write("a.csv", "time_s,ЭКГ\n0,1\n1,2\n".getBytes(cyrillic));
        assertThat(Records.open(file, settings.withCodePage(cyrillic)).signal().name())
                .isEqualTo("ЭКГ");
    }

    @ParameterizedTest
    @CsvSource({
        "360,%.3f",
        "360,%.6f",
        "360,%.5g",
        "360,%.2f",
        "128,%.3f",
        "257,%.4f",
        "480,%.3f",
        "720,%.3f",
        "977,%.3f",
        "62.5,%.3f",
        "44100,%.6f"
    })
    void roundedTimes_giveTheTrueRateAndNoGap(double rateHz, String form) {
        Signal signal = open(rows(5000, i -> String.format(Locale.ROOT, form, i / rateHz) + "," + i % 7));
        assertThat(signal.rateHz()).isEqualTo(rateHz);
        assertThat(signal.sampleCount()).isEqualTo(5000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%.4g", "%.5g"})
    void timesThatGrowCoarser_giveNoGap(String form) {
        Signal signal = open(rows(40_000, i -> String.format(Locale.ROOT, form, i / 360.0) + "," + i % 7));
        assertThat(signal.rateHz()).isEqualTo(360);
        assertThat(signal.sampleCount()).isEqualTo(40_000);
    }

    @Test
    void jitteredTimes_giveNoGap() {
        Random random = new Random(1);
        Signal signal = open(rows(5000, i -> (i + 0.8 * random.nextDouble()) / 250 + "," + i % 7));
        assertThat(signal.rateHz()).isEqualTo(250);
        assertThat(signal.sampleCount()).isEqualTo(5000);
    }

    @Test
    void droppedRows_becomeMissingSamplesInTheirPlace() {
        IntFunction<Double> value = i -> i == 7 || (i >= 2000 && i < 2720) ? NaN : i;
        Signal signal = open(
                rows(4000, i -> value.apply(i).isNaN() ? "" : String.format(Locale.ROOT, "%.3f,%d", i / 360.0, i)));
        assertThat(signal.rateHz()).isEqualTo(360);
        assertArrayEquals(IntStream.range(0, 4000).mapToDouble(value::apply).toArray(), Samples.of(signal));
        assertArrayEquals(new double[] {NaN, 2720}, Samples.of(signal, 2719, 2));
    }

    @Test
    void missingValuesAndFlatStretches_areCounted() {
        String[] missing = {"", "NaN", "n/a", "#DIV/0!", "inf", "Lead off"};
        Signal signal = open(rows(900, i -> i / 100.0 + "," + (i < 6 ? missing[i] : "" + Math.min(i, 500))));
        assertThat(Samples.of(signal)).startsWith(NaN, NaN, NaN, NaN, NaN, NaN, 6);
        assertThat(RecordSummary.of(Records.open(folder.resolve("a.csv"))).toString())
                .contains("gaps: 1 (6 samples); flat stretches: 1 (4 s)");
    }

    @Test
    void changeOfRate_isReported() {
        open(rows(4000, i -> (i < 2000 ? i * 0.004 : 8 + (i - 2000) * 0.003) + "," + i % 7));
        assertThat(warnings).singleElement().asString().contains("drift");
    }

    @Test
    void labelColumn_givesTheAnnotations() {
        String text = rows(3000, i -> i / 100.0 + "," + i % 7 + "," + (i == 1500 || i == 1501 ? "V" : ""));
        Path file = write("a.csv", text.replace("ECG", "ECG,Label"));
        assertThat(Records.internalKindOf(file)).isEqualTo(FileKind.SIGNALS);
        assertThat(Records.open(file).channels()).hasSize(1);
        assertThat(Records.open(file).annotations()).containsExactly(new Annotation(15, "V"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "' '|empty",
                "time_s,ECG/|no rows",
                "ECG/1/2/|--rate",
                "time,ECG/0,1/4,2/8,3/|seconds, milliseconds or samples",
                "time_s,ECG/0,oops/1,2/2,3/|line 2: column 'ECG' is 'oops'",
                "time_s,ECG/0,1/1,2x/2,3/3,4/|line 3: column 'ECG' is '2x'",
                "ECG/about 0.5/2/3/|line 2: column 'ECG' is 'about 0.5'",
                "ECG/1/oops/2/3/|line 3: column 'ECG' is 'oops'",
                "time_s,ECG/0,1/,2/2,3/|line 3: column 'time_s' is empty",
                "time_s,ECG/0,1/2,2/1,3/|line 4: the time '1' is before",
                "time_s,ECG/0,1/1,2/2,3/3,1/1e12,4/|line 6: the time jumps",
                "time_s,ECG/0,1/0,5,1,5/|decimal commas need quotes",
                "time_s,A,B/0,1,2/1,2,3/2,1|truncated",
                "time_s,ECG/0,1/1,\"2/2,3/|line 3: a quote opens",
                "time_s\tECG/0\t995/1\t1,011/2\t998/|decimals or thousands",
                "PK\3\4workbook|save it as CSV"
            })
    void faults_areNamed(String lines, String message) {
        assertRefused(() -> Records.open(write("a.csv", lines.replace('/', '\n'))), "a.csv", message);
    }

    @Test
    void givenRateOrUnit_isCheckedAgainstTheTimes() {
        Path bare = write("a.csv", "time,ECG\n0,1\n4,2\n8,3\n");
        assertThat(Records.open(bare, settings.withTimeUnitSeconds(1e-3))
                        .signal()
                        .rateHz())
                .isEqualTo(250);
        Path timed = write("b.csv", "time_ms,ECG\n0,1\n4,2\n8,3\n");
        assertRefused(() -> Records.open(timed, settings.withRateHz(360)), "show 250 Hz", "--rate is 360");
    }

    @Test
    void pairsOfIntegers_areTwoChannelsUnlessOneHeadingSaysOtherwise() {
        RecordSettings rated = settings.withRateHz(10);
        assertThat(Samples.of(
                        Records.open(write("a.csv", "T\n36,8\n36,5\n"), rated).signal()))
                .containsExactly(36.8, 36.5);
        assertThat(Records.open(write("a.csv", "36,8\n36,5\n"), rated).channels())
                .hasSize(2);
        assertThat(warnings).singleElement().asString().contains("decimal commas");
    }

    @Test
    void endlessLine_isRefused() {
        assertRefused(() -> Records.open(write("a.csv", "1".repeat(2 << 20))), "line 1", "longer than");
    }

    private Signal open(String text) {
        return Records.open(write("a.csv", text), settings).signal();
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "time_s,ECG\n", "\n"));
    }
}
