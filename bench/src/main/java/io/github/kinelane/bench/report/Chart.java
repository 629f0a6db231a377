package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Estimate;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** SVG bar and line charts with error bars. */
final class Chart {
    /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00");

    static final int BLUE = 0;
    static final int ORANGE = 1;
    static final int LIGHT_BLUE = 4;
    static final int LIGHT_ORANGE = 5;

    private static final String INK = "#1c2530";
    private static final String GRID = "#dde2e8";
    private static final int WIDTH = 860;

    record Bar(String label, int colour, Estimate value) {}

    record Series(String label, int colour, boolean dashed, List<Estimate> values) {}

    private final StringBuilder svg = new StringBuilder();

    private Chart(String title, int height) {
        svg.append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$s\" height=\"%2$s\" viewBox=\"0 0 %1$s %2$s\" role=\"img\" font-family=\"system-ui,sans-serif\" font-size=\"13\">"
                        .formatted(WIDTH, height));
        svg.append("<title>")
                .append(Page.escape(title))
                .append("</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        svg.append("<g font-size=\"15\" font-weight=\"600\">");
        text(8, 20, "start", title);
        svg.append("</g>\n");
    }

    /** The colour of a representation, by its place in their order. Q/V is last, and blue. */
    static int ofForm(int place) {
        return 2 - place;
    }

    /** Horizontal bars from zero. A null in the list leaves a gap. */
    static String bars(String title, String unit, List<@Nullable Bar> bars) {
        int left = 360;
        Chart chart = new Chart(
                title, 46 + bars.stream().mapToInt(bar -> bar == null ? 10 : 21).sum());
        double scale = (WIDTH - left - 80)
                / bars.stream()
                        .filter(Objects::nonNull)
                        .mapToDouble(bar -> bar.value.high())
                        .max()
                        .orElseThrow();
        int y = 36;
        for (Bar bar : bars) {
            if (bar != null) {
                chart.text(left - 8, y + 13, "end", bar.label);
                chart.line(left, y + 8.5, left + scale * bar.value.median(), y + 8.5, COLOURS.get(bar.colour), 16);
                chart.line(left + scale * bar.value.low(), y + 8.5, left + scale * bar.value.high(), y + 8.5, INK, 1.5);
                chart.text(
                        left + scale * bar.value.high() + 6, y + 13, "start", Page.number(bar.value.median()) + unit);
            }
            y += bar == null ? 10 : 21;
        }
        return chart.end();
    }

    /** Horizontal bars from a line at 1×. The axis is logarithmic, so a great ratio leaves room for the small ones. */
    static String ratios(String title, List<Bar> bars) {
        int left = 400;
        int bottom = 40 + 21 * bars.size();
        Chart chart = new Chart(title, bottom + 26);
        double least = Math.min(
                0.5, bars.stream().mapToDouble(bar -> bar.value.low()).min().orElseThrow());
        double most = Math.max(
                2, bars.stream().mapToDouble(bar -> bar.value.high()).max().orElseThrow());
        DoubleUnaryOperator x = value -> left + (WIDTH - left - 60) * log(value / least) / log(most / least);
        for (int power = (int) Math.floor(log(least)); power <= log(most); power++) {
            for (int digit : digits(most / least)) {
                BigDecimal tick = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
                if (least <= tick.doubleValue() && tick.doubleValue() <= most) {
                    double at = x.applyAsDouble(tick.doubleValue());
                    chart.line(at, 32, at, bottom, GRID, 1);
                    chart.text(at, bottom + 16, "middle", tick.toPlainString() + "×");
                }
            }
        }
        double one = x.applyAsDouble(1);
        int y = 36;
        for (Bar bar : bars) {
            chart.text(left - 8, y + 13, "end", bar.label);
            chart.line(one, y + 8.5, x.applyAsDouble(bar.value.median()), y + 8.5, COLOURS.get(bar.colour), 16);
            chart.line(x.applyAsDouble(bar.value.low()), y + 8.5, x.applyAsDouble(bar.value.high()), y + 8.5, INK, 1.5);
            chart.text(
                    Math.max(one, x.applyAsDouble(bar.value.high())) + 6,
                    y + 13,
                    "start",
                    Page.number(bar.value.median()) + "×");
            y += 21;
        }
        chart.line(one, 32, one, bottom, INK, 1.5);
        return chart.end();
    }

    /** Lines on logarithmic axes. */
    static String lines(String title, String across, List<Integer> xs, List<Series> all) {
        Chart chart = new Chart(title, 380);
        List<Estimate> values =
                all.stream().flatMap(series -> series.values.stream()).toList();
        double floor = log(values.stream().mapToDouble(Estimate::low).min().orElseThrow() / 1.5);
        double ceiling = log(values.stream().mapToDouble(Estimate::high).max().orElseThrow() * 1.5);
        DoubleUnaryOperator y = value -> 330 - 290 * (log(value) - floor) / (ceiling - floor);
        DoubleUnaryOperator x =
                value -> 70 + 520 * (log(value) - log(xs.get(0))) / (log(xs.get(xs.size() - 1)) - log(xs.get(0)));
        for (int power = (int) Math.floor(floor); power <= ceiling; power++) {
            for (int digit : digits(Math.pow(10, ceiling - floor))) {
                BigDecimal tick = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
                double at = y.applyAsDouble(tick.doubleValue());
                if (40 <= at && at <= 330) {
                    chart.line(70, at, 590, at, GRID, 1);
                    chart.text(60, at + 4, "end", Math.abs(power) < 4 ? tick.toPlainString() : digit + "e" + power);
                }
            }
        }
        xs.forEach(value -> chart.text(x.applyAsDouble(value), 350, "middle", Page.count(value)));
        chart.text(330, 372, "middle", across);
        for (int index = 0; index < all.size(); index++) {
            Series series = all.get(index);
            String colour = COLOURS.get(series.colour);
            chart.svg.append(series.dashed ? "<g stroke-dasharray=\"6 4\">" : "<g>");
            for (int k = 1; k < xs.size(); k++) {
                chart.line(
                        x.applyAsDouble(xs.get(k - 1)),
                        y.applyAsDouble(series.values.get(k - 1).median()),
                        x.applyAsDouble(xs.get(k)),
                        y.applyAsDouble(series.values.get(k).median()),
                        colour,
                        2);
            }
            chart.line(610, 50 + 22.0 * index, 636, 50 + 22.0 * index, colour, 3);
            chart.svg.append("</g>\n");
            chart.text(642, 54 + 22.0 * index, "start", series.label);
            for (int k = 0; k < xs.size(); k++) {
                double at = x.applyAsDouble(xs.get(k));
                chart.line(
                        at,
                        y.applyAsDouble(series.values.get(k).low()) + 2,
                        at,
                        y.applyAsDouble(series.values.get(k).high()) - 2,
                        colour,
                        4);
            }
        }
        return chart.end();
    }

    /** The first digits of the ticks on an axis that spans so many times its start. */
    private static List<Integer> digits(double span) {
        return span > 300 ? List.of(1) : List.of(1, 2, 5);
    }

    private static double log(double value) {
        return Math.log10(Math.max(value, 1e-17));
    }

    private void line(double x1, double y1, double x2, double y2, String colour, double width) {
        svg.append(String.format(
                Locale.ROOT,
                "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%s\"/>\n",
                x1,
                y1,
                x2,
                y2,
                colour,
                width));
    }

    private void text(double x, double y, String anchor, String text) {
        svg.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n",
                x,
                y,
                anchor,
                INK,
                Page.escape(text)));
    }

    private String end() {
        return svg.append("</svg>\n").toString();
    }
}
