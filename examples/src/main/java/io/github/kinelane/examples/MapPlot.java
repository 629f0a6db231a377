package io.github.kinelane.examples;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameLookup;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Recordings;
import io.github.kinelane.io.TopicRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Draws the map of a recording from above, with and without deskewing: {@code MapPlot drive.mcap map.svg}. */
public final class MapPlot {
    private static final int PIXELS_A_METRE = 32;

    private MapPlot() {}

    /** Reads the first file, and writes the second. */
    public static void main(String[] args) throws IOException {
        Path recording = Path.of(args[0]);
        Files.writeString(Path.of(args[1]), """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 330" width="800" font-family="sans-serif" font-size="14" role="img">
                <title>A room from above. Without deskewing its walls are skewed and doubled, and with it they are straight.</title>
                <rect width="800" height="330" fill="#fff"/>
                """ + panel(recording, false) + panel(recording, true) + "</svg>\n");
    }

    private static String panel(Path recording, boolean deskewed) throws IOException {
        Kinelane engine = Kinelane.create();
        FrameLookup lidar = FrameTables.readHistory(recording).lookup("lidar", "map");
        FramePool pose = FramePool.allocate(1, Order.POSE);
        StringBuilder dots = new StringBuilder();
        int left = deskewed ? 400 : 0;
        try (TopicRows points = Recordings.rows(recording, "/points", ReadOptions.DEFAULT)) {
            while (points.next()) {
                long time = (Long) points.get(points.columns().indexOf("t"));
                lidar.sample(engine, new long[] {deskewed ? time : time - time % 100_000_000}, pose);
                double[] point = pose.get(0, new Frame())
                        .pointToParent(new double[] {(Double) points.get(0), (Double) points.get(1), 0}, new double[3]);
                dots.append(String.format(
                        Locale.ROOT,
                        "M%.0f %.0fh0",
                        left + 168 + PIXELS_A_METRE * point[0],
                        194 - PIXELS_A_METRE * point[1]));
            }
        }
        return String.format(
                Locale.ROOT,
                """
                <text x="%d" y="22" text-anchor="middle">%s</text>
                <path d="%s" stroke="%s" stroke-width="2" stroke-linecap="round"/>
                """,
                left + 200,
                deskewed ? "Each point at its own time" : "Each scan at its stamp",
                dots,
                deskewed ? "#0072b2" : "#d55e00");
    }
}
