package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Timing;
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

    private static final String INK = "#1c2530";
    private static final String GRID = "#dde2e8";
    private static final int WIDTH = 860;

    record Value(double middle, double low, double high) {
        static Value of(Timing timing) {
            return new Value(timing.median(), timing.low(), timing.high());
        }
    }

    record Bar(String label, int colour, Value value) {}

    record Series(String label, List<Value> values) {}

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

    /** Horizontal bars from zero. A null in the list leaves a gap. */
    static String bars(String title, String unit, List<@Nullable Bar> bars) {
        int left = 360;
        Chart chart = new Chart(
                title, 46 + bars.stream().mapToInt(bar -> bar == null ? 10 : 21).sum());
        double scale = (WIDTH - left - 80)
                / bars.stream()
                        .filter(Objects::nonNull)
                        .mapToDouble(bar -> bar.value.high)
                        .max()
                        .orElseThrow();
        int y = 36;
        for (Bar bar : bars) {
            if (bar != null) {
                chart.text(left - 8, y + 13, "end", bar.label);
                chart.line(left, y + 8.5, left + scale * bar.value.middle, y + 8.5, COLOURS.get(bar.colour), 16);
                chart.line(left + scale * bar.value.low, y + 8.5, left + scale * bar.value.high, y + 8.5, INK, 1.5);
                chart.text(left + scale * bar.value.high + 6, y + 13, "start", Page.number(bar.value.middle) + unit);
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
                0.5, bars.stream().mapToDouble(bar -> bar.value.low).min().orElseThrow());
        double most = Math.max(
                2, bars.stream().mapToDouble(bar -> bar.value.high).max().orElseThrow());
        DoubleUnaryOperator x = value -> left + (WIDTH - left - 60) * log(value / least) / log(most / least);
        for (int power = (int) Math.floor(log(least)); power <= log(most); power++) {
            for (int digit : most / least > 300 ? List.of(1) : List.of(1, 2, 5)) {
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
            chart.line(one, y + 8.5, x.applyAsDouble(bar.value.middle), y + 8.5, COLOURS.get(bar.colour), 16);
            chart.line(x.applyAsDouble(bar.value.low), y + 8.5, x.applyAsDouble(bar.value.high), y + 8.5, INK, 1.5);
            chart.text(
                    Math.max(one, x.applyAsDouble(bar.value.high)) + 6,
                    y + 13,
                    "start",
                    Page.number(bar.value.middle) + "×");
            y += 21;
        }
        chart.line(one, 32, one, bottom, INK, 1.5);
        return chart.end();
    }

    /** Lines on logarithmic axes. */
    static String lines(String title, String across, List<Integer> xs, List<Series> all) {
        Chart chart = new Chart(title, 380);
        double floor = Math.floor(log(all.stream()
                .flatMap(series -> series.values.stream())
                .mapToDouble(Value::low)
                .min()
                .orElseThrow()));
        double ceiling = Math.max(
                floor + 1,
                Math.ceil(log(all.stream()
                        .flatMap(series -> series.values.stream())
                        .mapToDouble(Value::high)
                        .max()
                        .orElseThrow())));
        DoubleUnaryOperator y = value -> 330 - 290 * (log(value) - floor) / (ceiling - floor);
        DoubleUnaryOperator x =
                value -> 70 + 540 * (log(value) - log(xs.get(0))) / (log(xs.get(xs.size() - 1)) - log(xs.get(0)));
        for (int power = (int) floor; power <= ceiling; power++) {
            double at = y.applyAsDouble(Math.pow(10, power));
            chart.line(70, at, 610, at, GRID, 1);
            chart.text(
                    60,
                    at + 4,
                    "end",
                    Math.abs(power) < 4
                            ? BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString()
                            : "1e" + power);
        }
        xs.forEach(value -> chart.text(x.applyAsDouble(value), 350, "middle", Page.count(value)));
        chart.text(340, 372, "middle", across);
        for (int index = 0; index < all.size(); index++) {
            List<Value> values = all.get(index).values;
            String colour = COLOURS.get(index);
            for (int k = 0; k < xs.size(); k++) {
                double at = x.applyAsDouble(xs.get(k));
                int last = Math.max(0, k - 1);
                chart.line(
                        x.applyAsDouble(xs.get(last)),
                        y.applyAsDouble(values.get(last).middle),
                        at,
                        y.applyAsDouble(values.get(k).middle),
                        colour,
                        2);
                chart.line(
                        at,
                        y.applyAsDouble(values.get(k).low) + 1.5,
                        at,
                        y.applyAsDouble(values.get(k).high) - 1.5,
                        colour,
                        5);
            }
            chart.line(635, 50 + 22.0 * index, 655, 50 + 22.0 * index, colour, 4);
            chart.text(662, 54 + 22.0 * index, "start", all.get(index).label);
        }
        return chart.end();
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
