package dev.spiketwin.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual. docs/development.md says how its examples are marked. */
record ManualPage(Path file, String text) {
    private static final Pattern BLOCK =
            Pattern.compile("(?ms)((?:^<!--(?:(?!-->).)*-->\\n)*)^```(\\w*)[^\\n]*\\n(.*?)^```$");
    private static final Pattern MARK = Pattern.compile("(?s)<!--\\s*([a-z ]+?)\\s*(?::\\s*(.*?))?\\s*-->");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)\\s]+)\\)");

    /** A fenced block, whose opening fence is at {@code line}, with the comments that stand directly above it. */
    record Block(int line, String language, String code, Map<String, String> marks) {
        boolean runs() {
            return !marks.containsKey("not run");
        }

        String given() {
            return marks.getOrDefault("given", "");
        }
    }

    static List<ManualPage> all() {
        try (Stream<Path> docs = Files.walk(Shell.PROJECT.resolve("docs"))) {
            return Stream.concat(Stream.of(Shell.PROJECT.resolve("README.md")), docs.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(ManualPage::read)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ManualPage read(Path file) {
        try {
            return new ManualPage(file, Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Block> blocks() {
        return BLOCK.matcher(text).results().map(this::block).toList();
    }

    List<Block> blocks(String language) {
        return blocks().stream()
                .filter(block -> block.language().equals(language))
                .toList();
    }

    private Block block(MatchResult match) {
        Map<String, String> marks = new HashMap<>();
        MARK.matcher(match.group(1))
                .results()
                .forEach(mark -> marks.put(mark.group(1), mark.group(2) == null ? "" : mark.group(2)));
        int line = (int) text.substring(0, match.start(2)).lines().count();
        return new Block(line, match.group(2), match.group(3), marks);
    }

    /** The text outside the fenced blocks. */
    String prose() {
        return BLOCK.matcher(text).replaceAll("");
    }

    /** The targets of the links within the project. */
    List<String> links() {
        String withoutCode = prose().replaceAll("`[^`\\n]*`", "");
        return LINK.matcher(withoutCode).results().map(link -> link.group(1)).toList();
    }

    /** As GitHub derives them from the headings. */
    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        HEADING.matcher(prose()).results().forEach(heading -> {
            String anchor = heading.group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-');
            String unique = anchor;
            for (int repeat = 1; !anchors.add(unique); repeat++) {
                unique = anchor + "-" + repeat;
            }
        });
        return anchors;
    }

    @Override
    public String toString() {
        return Shell.PROJECT.relativize(file).toString();
    }
}
