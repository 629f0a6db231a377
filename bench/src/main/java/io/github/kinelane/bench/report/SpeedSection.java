package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Timing;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.bench.work.MachineWork;
import io.github.kinelane.bench.work.Workloads;
import io.github.kinelane.compiler.generator.Generator;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.formulas.frame.FrameFormulas;
import io.github.kinelane.formulas.frame.FrameFormulas.BinaryOperation;
import io.github.kinelane.formulas.frame.FrameFormulas.UnaryOperation;
import io.github.kinelane.formulas.frame.Order;
import io.github.kinelane.formulas.frame.PointFormulas;
import io.github.kinelane.formulas.robot.JointFormulas;
import io.github.kinelane.formulas.robot.JointFormulas.Origin;
import io.github.kinelane.formulas.robot.JointFormulas.Shape;
import io.github.kinelane.internal.kernel.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Kinelane against its peers, across batch sizes, and against the machine. */
final class SpeedSection {
    private static final Map<String, String> IMPLEMENTATIONS = Map.of(
            "kinelane",
            "Kinelane",
            "kinelane-scalar",
            "Kinelane, scalar",
            "flat-ht",
            "flat 3×4 arrays",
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
            List.of("single", "Pose ≻, one object at a time"),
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

    private static String range(Timing timing) {
        return Page.time(timing) + " (" + Page.number(timing.low()) + " to " + Page.number(timing.high()) + ")";
    }

    void write(Page page) {
        peers(page);
        sizes(page);
        machine(page);
    }

    private void peers(Page page) {
        page.heading("Peers");
        List<Chart.@Nullable Bar> bars = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (List<String> job : JOBS) {
            boolean charted = JOBS.indexOf(job) < 3;
            for (String name : Workloads.names()) {
                if (Workloads.job(name).equals(job.get(0)) && !label(name).isEmpty()) {
                    Timing timing = timings.of(name);
                    rows.add(List.of(
                            job.get(1),
                            label(name),
                            range(timing),
                            Page.number(1e9 / timing.median()),
                            Page.count(Math.round(timing.bytesACall() / Ratio.BATCH))));
                    bars.addAll(
                            charted
                                    ? List.of(new Chart.Bar(
                                            job.get(1) + ": " + label(name),
                                            name.contains("kinelane") ? 0 : 1,
                                            Chart.Value.of(timing)))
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
        page.chart(
                "sizes",
                Chart.lines(
                        "Nanoseconds an item against batch size",
                        "items in a call",
                        Timings.SIZES,
                        Timings.SWEPT.stream()
                                .map(name -> new Chart.Series(
                                        title(name) + ": " + label(name),
                                        Timings.SIZES.stream()
                                                .map(size -> Chart.Value.of(timings.of(name, size)))
                                                .toList()))
                                .toList()));
        List<String> losses = new ArrayList<>();
        for (String name : Timings.SWEPT) {
            for (int size : Timings.SIZES) {
                double gap = timings.of(Workloads.job(name) + "/kinelane", size).median()
                        / timings.of(name, size).median();
                if (gap > 1) {
                    losses.add(label(name) + " in batches of " + Page.count(size) + " (" + Page.number(gap) + "×)");
                }
            }
        }
        page.paragraph(
                losses.isEmpty()
                        ? "Kinelane is the fastest at every size."
                        : "Faster than Kinelane's pools: " + String.join("; ", losses) + ".");
    }

    private void machine(Page page) {
        page.heading("Against the machine");
        int lanes = Platform.vectorBits() / Double.SIZE;
        double peak = MachineWork.FMAS / timings.of("fma/machine").median();
        DoubleUnaryOperator copy = size ->
                2.0 * 19 * Double.BYTES / timings.of("copy/machine", (int) size).median();
        page.paragraph(
                "One core issues " + Page.number(peak) + " vector multiply-adds a nanosecond ("
                        + Page.number(2 * lanes * peak) + " GFLOP/s). It copies "
                        + Page.number(copy.applyAsDouble(Ratio.BATCH)) + " GB/s in cache and "
                        + Page.number(copy.applyAsDouble(Ratio.STREAM))
                        + " GB/s in memory, counting bytes read and written. Additions and negations can use other pipes than multiply-adds do."
                        + " The copy moves whole frames, so a kernel with less data, which stays in a nearer cache, can pass its rate.");
        page.table(
                List.of(
                        "Kernel",
                        "Items",
                        "Vector instructions",
                        "Share of the FMA rate",
                        "GB/s",
                        "Share of the copy rate"),
                placedKernels()
                        .map(kernel -> {
                            double nanos = timings.of(kernel.name, kernel.size).median();
                            double rate = kernel.numbers * (double) Double.BYTES / nanos;
                            return List.of(
                                    title(kernel.name),
                                    Page.count(kernel.size),
                                    "" + kernel.instructions,
                                    Math.round(100.0 * kernel.instructions / lanes / nanos / peak) + "%",
                                    Page.number(rate),
                                    Math.round(100 * rate / copy.applyAsDouble(kernel.size)) + "%");
                        })
                        .toList());
    }

    /** A timed kernel, with its instructions for one vector of items and the numbers that it moves for one item. */
    private record Placed(String name, int size, int instructions, int numbers) {}

    private static Stream<Placed> placedKernels() {
        Catalogue frames = FrameFormulas.kernels(new Graph());
        Catalogue points = PointFormulas.kernels(new Graph());
        int compose = Generator.instructions(frames.formula("binary", BinaryOperation.COMPOSE, Order.POSE));
        int invert = Generator.instructions(frames.formula("unary", UnaryOperation.INVERT, Order.POSE));
        int movePoints = Generator.instructions(
                points.formula("bySharedFrame", PointFormulas.Mapping.POINTS_TO_PARENT, Order.POSE));
        int composeWithRates =
                Generator.instructions(frames.formula("binary", BinaryOperation.COMPOSE, Order.ACCELERATION));
        return Stream.of(
                new Placed("compose/kinelane", Ratio.BATCH, compose, 21),
                new Placed("invert/kinelane", Ratio.BATCH, invert, 14),
                new Placed("points/kinelane", Ratio.BATCH, movePoints, 6),
                new Placed("fk/kinelane", Ratio.BATCH, pandaInstructions(), 56),
                new Placed("full/kinelane", Ratio.BATCH, composeWithRates, 57),
                new Placed("full/kinelane", Ratio.STREAM, composeWithRates, 57));
    }

    /** The Panda's first joint, then six DH joints, of which two have no offset. */
    private static int pandaInstructions() {
        Catalogue joints = JointFormulas.kernels(new Graph());
        return Generator.instructions(joints.formula("revolute", Shape.ON_BASE))
                + 2 * Generator.instructions(joints.formula("revolute", Shape.DH_TWIST, Origin.COINCIDENT))
                + 4 * Generator.instructions(joints.formula("revolute", Shape.DH_TWIST, Origin.SHIFTED));
    }
}
