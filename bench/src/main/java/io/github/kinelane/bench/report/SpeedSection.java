package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Estimate;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Schedule;
import io.github.kinelane.bench.measure.Side;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.bench.work.Workloads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Kinelane against its peers, and across batch sizes. */
final class SpeedSection {
    private static final Map<String, String> IMPLEMENTATIONS = Map.of(
            "kinelane",
            "Kinelane",
            "kinelane-scalar",
            "Kinelane, scalar",
            "flat-ht",
            "flat 3×4 arrays",
            "flat",
            "flat arrays",
            "flat-frames",
            "flat arrays",
            "joml",
            "JOML",
            "joml-fastmath",
            "JOML with fastmath",
            "euclid",
            "Euclid",
            "orekit",
            "Orekit");
    private static final List<List<String>> JOBS = List.of(
            List.of("compose", "Pose ≻"),
            List.of("invert", "Pose inverse"),
            List.of("points", "One frame, many points"),
            List.of("full", "≻ with all rates"),
            List.of("fk", "Panda, 7 link poses"),
            List.of("fk-urdf", "The same from a URDF"),
            List.of("slerp", "Slerp"),
            List.of("euler", "Euler to quaternion"),
            List.of("puma", "Puma IK, all 8 solutions"),
            List.of("ur5", "UR5 IK, all 8 solutions"),
            List.of("ik", "Panda numerical IK"));

    private final Timings timings;

    SpeedSection(Timings timings) {
        this.timings = timings;
    }

    private static String label(String name) {
        return IMPLEMENTATIONS.getOrDefault(name.substring(name.indexOf('/') + 1), "");
    }

    private static String title(String name) {
        return JOBS.stream()
                .filter(job -> job.get(0).equals(Workloads.job(name)))
                .findFirst()
                .orElseThrow()
                .get(1);
    }

    void write(Page page) {
        peers(page);
        sizes(page);
    }

    private void peers(Page page) {
        page.heading("Peers");
        List<Chart.@Nullable Bar> bars = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (List<String> job : JOBS) {
            boolean charted = JOBS.indexOf(job) < 3;
            for (String name : Workloads.names()) {
                if (Workloads.job(name).equals(job.get(0)) && !label(name).isEmpty()) {
                    Side side = new Side(name, Ratio.BATCH);
                    Estimate timing = timings.of(side);
                    rows.add(List.of(
                            job.get(1),
                            label(name),
                            Page.number(timing.median()) + " " + Page.range(timing),
                            Page.number(1e9 / timing.median()),
                            Page.count(Math.round(timings.bytesAnItem(side)))));
                    bars.addAll(
                            charted
                                    ? List.of(new Chart.Bar(
                                            job.get(1) + ": " + label(name), name.contains("kinelane") ? 0 : 1, timing))
                                    : List.of());
                }
            }
            if (charted) {
                bars.add(null);
            }
        }
        page.chart("peers", Chart.bars("Time an item", " ns", bars));
        page.table(List.of("Work", "Implementation", "ns an item", "Items a second", "Garbage, bytes an item"), rows);
    }

    private void sizes(Page page) {
        page.heading("Batch size");
        List<Chart.Series> all = new ArrayList<>();
        List<String> losses = new ArrayList<>();
        for (String name : Schedule.SWEPT) {
            String own = Workloads.job(name) + "/kinelane";
            List<Estimate> times = new ArrayList<>();
            for (int size : Schedule.SIZES) {
                Timings.Measured measured = timings.of(new Side(name, size), new Side(own, size));
                times.add(measured.own());
                if (measured.gain().median() > 1) {
                    losses.add(title(name) + " with " + label(name) + " in batches of " + Page.count(size) + " ("
                            + Page.number(measured.gain().median()) + "×)");
                }
            }
            all.add(new Chart.Series(
                    title(name) + ": " + label(name),
                    Schedule.SWEPT.indexOf(name) - Schedule.SWEPT.indexOf(own),
                    name.startsWith("full/"),
                    times));
        }
        page.chart(
                "sizes", Chart.lines("Nanoseconds an item against batch size", "items in a call", Schedule.SIZES, all));
        page.paragraph(
                losses.isEmpty()
                        ? "Kinelane is the fastest at every size."
                        : "Faster than Kinelane's pools: " + String.join("; ", losses) + ".");
    }
}
