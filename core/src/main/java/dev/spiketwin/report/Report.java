package dev.spiketwin.report;

import dev.spiketwin.internal.OutputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One HTML page that needs no other file and no network. Content appears in the order in which it is added, and every
 * string is plain text, never markup. Not for use from several threads at once.
 *
 * <pre>{@code
 * Report.titled("Rate against current")
 *         .keyFigure("Top rate", "212 Hz")
 *         .section("Curve")
 *         .plot(Plot.titled("f-I curve").x("Current (nA)").y("Rate (Hz)").line("twin", currents, rates))
 *         .setting("Chip seed", 1)
 *         .write(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
    private static final String POLICY =
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private final String title;
    private final List<Block> blocks = new ArrayList<>();
    private final Provenance provenance = new Provenance();
    private String subtitle = "";

    private Report(String title) {
        this.title = title;
    }

    public static Report titled(String title) {
        return new Report(title);
    }

    /** A line under the title. */
    public Report subtitle(String text) {
        subtitle = text;
        return this;
    }

    /** Starts a section, which the page's menu links to. */
    public Report section(String heading) {
        blocks.add(new Section(heading));
        return this;
    }

    /** A heading inside a section. */
    public Report heading(String text) {
        return add("", Html.element("h3", "", text));
    }

    /** A paragraph. */
    public Report text(String paragraph) {
        return add("", Html.element("p", "", paragraph));
    }

    /** A paragraph that stands out, for a caveat or a verdict. */
    public Report note(String paragraph) {
        return add("", Html.element("p", "note", paragraph));
    }

    /** A headline number. Those added one after another share a row. */
    public Report keyFigure(String label, String value) {
        return keyFigure(label, value, "");
    }

    /** A headline number with a line of detail. */
    public Report keyFigure(String label, String value, String detail) {
        return add(
                "key-figures",
                "<div>" + Html.element("span", "label", label) + Html.element("strong", "", value)
                        + Html.element("span", "detail", detail) + "</div>");
    }

    /** Adds the table as it is now. */
    public Report table(Table table) {
        return add("", table.html());
    }

    /** Draws the plot as it is now. Those added one after another stand side by side where there is room. */
    public Report plot(Plot plot) {
        return add("plots", plot.html());
    }

    /** Records a seed or a setting in the closing Provenance section, which always gives the version. */
    public Report setting(String name, Object value) {
        provenance.addSetting(name, value.toString());
        return this;
    }

    /** Records an input file's name and SHA-256 checksum. The report will refuse to replace that file. */
    public Report input(Path file) {
        provenance.addInput(file);
        return this;
    }

    /** Records an input whose checksum is already known. */
    public Report input(String name, String sha256) {
        provenance.addInput(name, sha256);
        return this;
    }

    /** Adds the content, settings and inputs of another report, without its title. */
    public Report append(Report other) {
        blocks.addAll(other.blocks);
        provenance.addAll(other.provenance);
        return this;
    }

    /** Writes the page whole or not at all, creating missing folders. */
    public void write(Path file) {
        OutputFile.requireNotAnInput(file, provenance.files());
        OutputFile.writeText(file, this::appendTo);
    }

    /** The whole page. */
    public String html() {
        StringBuilder page = new StringBuilder();
        try {
            appendTo(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return page.toString();
    }

    /** Adds markup of this package's making, in a container of the style class {@code group} unless that is empty. */
    Report add(String group, String markup) {
        blocks.add(new Content(group, markup));
        return this;
    }

    private void appendTo(Appendable page) throws IOException {
        page.append("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n")
                .append("<title>" + Html.escape(title) + "</title>\n")
                .append("<style>\n" + Html.resource("report.css") + "</style></head>\n<body>")
                .append(Palette.arrowheads())
                .append("<header><p class=\"brand\">Spiketwin</p>")
                .append(Html.element("h1", "", title) + Html.element("p", "subtitle", subtitle) + menu())
                .append("</header>\n<main>\n");
        appendBlocks(page);
        page.append("<h2 id=\"provenance\">Provenance</h2>" + provenance.html() + "\n</main></body></html>\n");
    }

    private void appendBlocks(Appendable page) throws IOException {
        String openGroup = "";
        for (int i = 0; i < blocks.size(); i++) {
            Content content = blocks.get(i).content(i);
            if (!content.group().equals(openGroup)) {
                page.append(openGroup.isEmpty() ? "" : "</div>\n");
                openGroup = content.group();
                page.append(openGroup.isEmpty() ? "" : "<div class=\"" + openGroup + "\">\n");
            }
            page.append(content.markup()).append('\n');
        }
        page.append(openGroup.isEmpty() ? "" : "</div>\n");
    }

    private String menu() {
        List<String> links = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            if (blocks.get(i) instanceof Section section) {
                links.add("<a href=\"#section-" + i + "\">" + Html.escape(section.heading()) + "</a>");
            }
        }
        return links.size() < 2
                ? ""
                : "<nav>" + String.join("", links) + "<a href=\"#provenance\">Provenance</a></nav>";
    }

    private interface Block {
        Content content(int position);
    }

    private record Content(String group, String markup) implements Block {
        @Override
        public Content content(int position) {
            return this;
        }
    }

    private record Section(String heading) implements Block {
        @Override
        public Content content(int position) {
            return new Content("", "<h2 id=\"section-" + position + "\">" + Html.escape(heading) + "</h2>");
        }
    }
}
