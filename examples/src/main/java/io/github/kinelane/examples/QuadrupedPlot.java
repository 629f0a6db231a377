package io.github.kinelane.examples;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the manual's picture of a few {@link Quadrupeds} from the side, as SVG. */
public final class QuadrupedPlot {
    private static final int SHOWN = 4;
    private static final int PIXELS_A_METRE = 190;
    private static final int PANEL_HEIGHT = 165;

    private QuadrupedPlot() {}

    public static void main(String[] args) throws IOException {
        Quadrupeds pack = new Quadrupeds(Kinelane.create(), Path.of("examples/quadruped.urdf"));
        StringBuilder svg = new StringBuilder(
                "<svg xmlns='http://www.w3.org/2000/svg' width='780' height='510' font-family='system-ui,sans-serif' font-size='13'"
                        + " stroke-linecap='round' stroke-linejoin='round'>\n<rect width='100%' height='100%' fill='#fff'/>\n");
        double[] times = {0, 0.25, 3};
        for (int panel = 0; panel < times.length; panel++) {
            pack.run(times[panel] - times[Math.max(0, panel - 1)]);
            svg.append("<g transform='translate(0 " + PANEL_HEIGHT * (panel + 1) + ")'>\n<text x='8' y='-130'>"
                            + times[panel] + " s</text>\n")
                    .append(side(pack, "left", "#9cc5e0"))
                    .append(side(pack, "right", "#0072b2"))
                    .append("</g>\n");
        }
        System.out.println(svg + "</svg>");
    }

    /** The legs of one side, the trunk between them, and the ground under those feet. */
    private static String side(Quadrupeds pack, String side, String colour) {
        double y = side.equals("left") ? 1.14 : 0.86;
        double[] ground = IntStream.rangeClosed(9, 90)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(k * 0.05, y, 0))
                .toArray();
        double[] heights = pack.heightsAt(ground);
        StringBuilder svg = new StringBuilder(line(
                IntStream.range(0, heights.length).mapToObj(k -> new double[] {ground[3 * k], y, heights[k]}),
                side.equals("left") ? "#d5d9de" : "#7a828c",
                2));
        for (int copy = 0; copy < SHOWN; copy++) {
            List<double[]> outline = leg(pack, copy, "hind_" + side);
            Collections.reverse(outline);
            outline.addAll(leg(pack, copy, "front_" + side));
            svg.append(line(outline.stream(), colour, 5)).append(line(outline.subList(2, 4).stream(), colour, 16));
        }
        return svg.toString();
    }

    /** Its hip, knee and foot. */
    private static List<double[]> leg(Quadrupeds pack, int copy, String leg) {
        Frame thigh = pack.batch.link(leg + "_thigh").get(copy, new Frame());
        Frame shin = pack.batch.link(leg + "_shin").get(copy, new Frame());
        return new ArrayList<>(List.of(
                thigh.getPosition(new double[3]),
                shin.getPosition(new double[3]),
                shin.pointToParent(new double[] {0, 0, -Quadrupeds.SHIN}, new double[3])));
    }

    private static String line(Stream<double[]> points, String colour, int width) {
        return points.map(point ->
                        Math.round(PIXELS_A_METRE * (point[0] - 0.42)) + "," + Math.round(-PIXELS_A_METRE * point[2]))
                .collect(Collectors.joining(
                        " ",
                        "<polyline fill='none' stroke='" + colour + "' stroke-width='" + width + "' points='",
                        "'/>\n"));
    }
}
