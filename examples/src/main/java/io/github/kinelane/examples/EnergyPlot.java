package io.github.kinelane.examples;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.MovingFrame;
import io.github.kinelane.custom.Scalar;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.BiFunction;

/** Prints the manual's picture of a spring's energy under each scheme, as SVG. */
public final class EnergyPlot {
    private static final double STIFFNESS = 4 * Math.PI * Math.PI;
    private static final int HERTZ = 60;
    private static final int SECONDS = 10;
    private static final int PANEL_HEIGHT = 130;

    private EnergyPlot() {}

    /** The energy after each step, over that at the start. */
    private static double[] energies(BiFunction<MovingFrame, Scalar, MovingFrame> scheme) {
        Kinelane engine = Kinelane.builder().backend(Backend.SCALAR).build();
        FramePool body = FramePool.allocate(1);
        body.fill(new Frame().setPosition(1, 0, 0));
        Binding step = Kernels.compile(f -> f.write("body", scheme.apply(f.frames("body"), f.uniform("dt"))))
                .bind()
                .set("body", body);
        double[] energies = new double[HERTZ * SECONDS + 1];
        for (int k = 0; k < energies.length; k++) {
            step.set("dt", k == 0 ? 0 : 1.0 / HERTZ).run(engine);
            double[] state = body.get(0, new double[19]);
            energies[k] = state[0] * state[0] + state[7] * state[7] / STIFFNESS;
        }
        return energies;
    }

    private static String panel(int number, String title, String colour, double[] energies) {
        DoubleSummaryStatistics range = Arrays.stream(energies).summaryStatistics();
        int top = 30 + PANEL_HEIGHT * number;
        StringBuilder points = new StringBuilder();
        for (int k = 0; k < energies.length; k++) {
            double height = (energies[k] - range.getMin()) / (range.getMax() - range.getMin());
            points.append(String.format(Locale.ROOT, "%d,%.0f ", 100 + k, top + 85 - 85 * height));
        }
        return text(100, top - 10, "start", title)
                + text(92, top + 5, "end", String.format(Locale.ROOT, "%.6g", range.getMax()))
                + text(92, top + 88, "end", String.format(Locale.ROOT, "%.6g", range.getMin()))
                + "<rect x='100' y='" + top + "' width='600' height='85' fill='none' stroke='#dde2e8'/>\n"
                + "<polyline fill='none' stroke-width='2' stroke='" + colour + "' points='" + points + "'/>\n";
    }

    private static String text(int x, int y, String anchor, String words) {
        return "<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "'>" + words + "</text>\n";
    }

    public static String draw() {
        StringBuilder svg = new StringBuilder(
                "<svg xmlns='http://www.w3.org/2000/svg' width='730' height='425' font-family='system-ui,sans-serif'"
                        + " font-size='13'>\n<rect width='100%' height='100%' fill='#fff'/>\n");
        svg.append(panel(
                0,
                "step: the energy grows",
                "#d55e00",
                energies((body, dt) -> spring(body).step(dt))));
        svg.append(panel(
                1,
                "Verlet: it wobbles, and stays",
                "#0072b2",
                energies((body, dt) -> body.verlet(dt, EnergyPlot::spring))));
        svg.append(panel(
                2,
                "rungeKutta: it sinks very slowly",
                "#009e73",
                energies((body, dt) -> body.rungeKutta(dt, EnergyPlot::spring))));
        for (int second = 0; second <= SECONDS; second += 2) {
            svg.append(text(100 + HERTZ * second, 395, "middle", second + " s"));
        }
        return svg + text(400, 416, "middle", "Energy over that at the start. Each panel has its own scale.")
                + "</svg>\n";
    }

    public static void main(String[] args) {
        System.out.print(draw());
    }

    private static MovingFrame spring(MovingFrame body) {
        return body.withAcceleration(body.position().times(-STIFFNESS));
    }
}
