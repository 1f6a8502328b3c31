package dev.spiketwin.format.internal.yaml;

import dev.spiketwin.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Undoes what editors, word processors and web pages do to YAML, and keeps every line where it was. */
final class Typography {
    private static final Pattern INVISIBLE = Pattern.compile("[\u200B\u2060\u00AD\u200E\u200F]");
    private static final Pattern ODD_SPACE = Pattern.compile("[\u00A0\u2007\u2009\u202F\u3000]");
    private static final Pattern INDENT = Pattern.compile("^[ \t]*+");
    private static final Pattern BULLET = Pattern.compile("^( *+)[\u2013\u2014\u2022](?= )");

    /** Curly quotes around a whole key or value; those within one are part of it. */
    private static final Pattern CURLY =
            Pattern.compile("((?:^|[-:] |[\\[{,])[ ]{0,200}+)[\u201C\u201D\u201E\u2018\u00AB]"
                    + "([^\u201C\u201D\u201E\"]{0,4096}?)[\u201C\u201D\u2019\u00BB](?= {0,200}+(?:$|[,:#\\]}]))");

    private Typography() {}

    static String plain(List<String> typed, Path file) {
        List<String> lines = typed.stream()
                .map(line -> ODD_SPACE
                        .matcher(INVISIBLE.matcher(line).replaceAll(""))
                        .replaceAll(" "))
                .toList();
        requireOneKindOfIndent(lines, file);
        return lines.stream().map(Typography::plain).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String plain(String line) {
        String indented =
                INDENT.matcher(line).replaceFirst(indent -> indent.group().replace("\t", "  "));
        String listed = BULLET.matcher(indented.replace('\t', ' ')).replaceFirst("$1-");
        return CURLY.matcher(listed)
                .replaceAll(quoted -> Matcher.quoteReplacement(
                        quoted.group(1) + "'" + quoted.group(2).replace("'", "''") + "'"));
    }

    /** Tabs alone are clear, but beside spaces their width would decide what belongs to what. */
    private static void requireOneKindOfIndent(List<String> lines, Path file) {
        int firstTab = 0;
        boolean spaces = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!line.isBlank() && !line.strip().startsWith("#")) {
                spaces |= line.startsWith(" ");
                firstTab = firstTab == 0 && line.matches("(?s) *+\t.*") ? i + 1 : firstTab;
            }
        }
        if (spaces && firstTab > 0) {
            throw InputException.atLine(
                    file, firstTab, "it is indented with a tab, and the file also with spaces; use spaces alone");
        }
    }
}
