package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Estimate;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** One self-contained HTML page. All text is escaped. */
final class Page {
    private static final String STYLE = """
            body{font:16px/1.5 system-ui,sans-serif;color:#1c2530;background:#fff;max-width:66rem;margin:2rem auto;padding:0 1rem}
            h2{margin-top:2.5rem}.wide{overflow-x:auto}svg{max-width:100%;height:auto;display:block;margin:1rem 0}
            table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums;margin:1rem 0}
            th,td{padding:.25rem .7rem;border-bottom:1px solid #dde2e8;text-align:left}th{background:#f2f4f7}
            """;

    private final StringBuilder body = new StringBuilder();
    private final Map<String, String> charts = new LinkedHashMap<>();

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Three significant digits. */
    static String number(double value) {
        if (!Double.isFinite(value) || (value != 0 && Math.abs(value) < 1e-3)) {
            return String.format(Locale.ROOT, "%.1e", value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(3));
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String range(Estimate estimate) {
        return "(" + number(estimate.low()) + " to " + number(estimate.high()) + ")";
    }

    static String ratio(Estimate estimate) {
        return number(estimate.median()) + "× " + range(estimate);
    }

    private static String tag(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">";
    }

    void heading(String text) {
        body.append(tag("h2", text)).append('\n');
    }

    void paragraph(String text) {
        body.append(tag("p", text)).append('\n');
    }

    void list(List<String> items) {
        body.append(
                items.stream().map(item -> tag("li", item)).collect(Collectors.joining("\n", "<ul>\n", "\n</ul>\n")));
    }

    void table(List<String> header, List<List<String>> rows) {
        body.append("<div class=\"wide\"><table>\n").append(row("th", header));
        rows.forEach(cells -> body.append(row("td", cells)));
        body.append("</table></div>\n");
    }

    private static String row(String cell, List<String> cells) {
        return cells.stream().map(text -> tag(cell, text)).collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    void chart(String name, String svg) {
        body.append(svg);
        charts.put(name, svg);
    }

    /** Writes report.html, and each chart as a file of its own too. */
    void write(String title, Path folder) throws IOException {
        Files.writeString(
                folder.resolve("report.html"),
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"
                        + tag("title", title) + "<style>" + STYLE + "</style></head>\n<body>" + tag("h1", title) + body
                        + "</body></html>\n");
        for (Map.Entry<String, String> chart : charts.entrySet()) {
            Files.writeString(folder.resolve(chart.getKey() + ".svg"), chart.getValue());
        }
    }
}
