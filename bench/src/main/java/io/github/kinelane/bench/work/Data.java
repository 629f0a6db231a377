package io.github.kinelane.bench.work;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.JointType;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.io.Robots;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The inputs that all implementations share, and the common form of their results. */
public final class Data {
    static final int CHILDREN = 1;
    static final int PARENTS = 2;

    /** The stream of a chain's root. Each further link has the next one. */
    static final int LINKS = 10;

    static final int MAX_DEPTH = 8;
    static final int FEW_FRAMES = 64;

    /** The Franka Panda's published modified DH rows: a, α in quarter turns, d, and the joint's limits. */
    private static final double[][] PANDA = {
        {0, 0, 0.333, -2.8973, 2.8973},
        {0, -1, 0, -1.7628, 1.7628},
        {0, 1, 0.316, -2.8973, 2.8973},
        {0.0825, 1, 0, -3.0718, -0.0698},
        {-0.0825, -1, 0.384, -2.8973, 2.8973},
        {0, 1, 0, -0.0175, 3.7525},
        {0.088, 1, 0.107, -2.8973, 2.8973}
    };

    private Data() {}

    /** The same frame for the same stream and index. */
    static Frame frame(int stream, int index) {
        return new Frame().set(numbers(stream, index, 19));
    }

    static Frame pose(int stream, int index) {
        return new Frame().set(numbers(stream, index, 7));
    }

    static double[] point(int index) {
        return numbers(3, index, 3);
    }

    static double[] angles(int index) {
        return Arrays.stream(numbers(4, index, 3)).map(value -> Math.PI * value).toArray();
    }

    static double fraction(int index) {
        return Math.abs(numbers(5, index, 1)[0]);
    }

    private static double[] numbers(int stream, int index, int count) {
        SplittableRandom random = new SplittableRandom((long) stream << 32 | index);
        double[] numbers = new double[count];
        Arrays.setAll(numbers, k -> random.nextDouble(-1, 1));
        return numbers;
    }

    static double[] joints(Robot robot, int index) {
        double[] unit = numbers(6, index, robot.inputs().size());
        Arrays.setAll(
                unit,
                k -> robot.inputs().get(k).lower()
                        + (unit[k] + 1)
                                / 2
                                * (robot.inputs().get(k).upper()
                                        - robot.inputs().get(k).lower()));
        return unit;
    }

    /** Random trees of about 50 frames each. A parent comes before its children, and −1 marks a root. */
    static int[] forest(int size) {
        SplittableRandom random = new SplittableRandom(7);
        int[] parents = new int[size];
        int[] depths = new int[size];
        for (int k = 0, root = 0; k < size; k++) {
            root = random.nextInt(50) == 0 ? k : root;
            do {
                parents[k] = k == root ? -1 : random.nextInt(root, k);
                depths[k] = k == root ? 1 : depths[parents[k]] + 1;
            } while (depths[k] > MAX_DEPTH);
        }
        return parents;
    }

    public static Robot panda() {
        DhChain chain = DhChain.modified();
        for (int k = 0; k < PANDA.length; k++) {
            chain.add(
                    "joint" + (k + 1),
                    JointType.REVOLUTE,
                    PANDA[k][0],
                    PANDA[k][1] * Math.PI / 2,
                    PANDA[k][2],
                    0,
                    PANDA[k][3],
                    PANDA[k][4]);
        }
        return chain.build("panda");
    }

    /** The same arm with its hand, as a URDF describes it. */
    public static Robot urdfPanda() {
        try (InputStream urdf = requireNonNull(Data.class.getResourceAsStream("/panda.urdf"))) {
            Path file = Files.write(Files.createTempFile("panda", ".urdf"), urdf.readAllBytes());
            try {
                return Robots.read(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** 59 sphere centres, with as many on each link of {@link #urdfPanda} as VAMP's model has. */
    static List<LinkPoint> spheres(Robot panda) {
        int[] counts = {1, 4, 4, 4, 4, 12, 3, 5, 18, 2, 2};
        List<LinkPoint> centres = new ArrayList<>();
        for (int link = 0; link < counts.length; link++) {
            for (int k = 0; k < counts[link]; k++) {
                double[] p = point(centres.size());
                centres.add(new LinkPoint(panda.links().get(link), 0.1 * p[0], 0.1 * p[1], 0.1 * p[2]));
            }
        }
        return centres;
    }

    /** Items one after another. */
    static double[] flat(int size, IntFunction<double[]> item) {
        return IntStream.range(0, size)
                .mapToObj(item)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    static IntFunction<double[]> items(double[] flat, int width) {
        return k -> Arrays.copyOfRange(flat, k * width, (k + 1) * width);
    }

    static double[] poses(int stream, int size) {
        return flat(size, k -> pose(stream, k).get(new double[7]));
    }

    /** Which of {@link #FEW_FRAMES} frames each point uses: in runs of equal length, or at random. */
    static int[] owners(int size, boolean inRuns) {
        SplittableRandom random = new SplittableRandom(8);
        return IntStream.range(0, size)
                .map(k -> inRuns ? (int) ((long) k * FEW_FRAMES / size) : random.nextInt(FEW_FRAMES))
                .toArray();
    }

    public static Robot ur5() {
        return sixJoints(
                new double[] {0, -.425, -.39225, 0, 0, 0},
                new double[] {.089159, 0, 0, .10915, .09465, .0823},
                1,
                0,
                0,
                1,
                -1,
                0);
    }

    static Robot puma() {
        return sixJoints(
                new double[] {0, .4318, .0203, 0, 0, 0},
                new double[] {.67183, 0, .15005, .4318, 0, 0},
                1,
                0,
                -1,
                1,
                -1,
                0);
    }

    /** With errors such as a factory's calibration finds: up to a milliradian, and 0.2 mm. */
    static Robot calibratedUr5() {
        Random random = new Random(5);
        return Robot.of(
                "calibrated",
                ur5().joints().stream()
                        .map(joint -> joint.withChildOffset(new Frame()
                                .setPosition(random.nextDouble(-2e-4, 2e-4), 0, random.nextDouble(-2e-4, 2e-4))
                                .setAxisAngle(1, 0, 0, random.nextDouble(-1e-3, 1e-3))
                                .compose(joint.childOffset())))
                        .toList());
    }

    private static Robot sixJoints(double[] a, double[] d, int... quarterTurns) {
        DhChain chain = DhChain.standard();
        for (int k = 0; k < 6; k++) {
            chain.add(
                    "joint" + (k + 1),
                    JointType.REVOLUTE,
                    a[k],
                    quarterTurns[k] * Math.PI / 2,
                    d[k],
                    0,
                    -2 * Math.PI,
                    2 * Math.PI);
        }
        return chain.build("arm");
    }

    /** A pose as the columns n, o, a and p. */
    public static double[] columns(Frame pose) {
        double[] rows = pose.getMatrixRowMajor(new double[16]);
        return IntStream.range(0, 12).mapToDouble(k -> rows[k % 3 * 4 + k / 3]).toArray();
    }

    /** T, Ṫ and T̈ as far as the order goes, each as {@link #columns}. */
    static double[] matrices(Frame frame, Order order) {
        double[] all = new double[12 * (order.derivatives() + 1)];
        double[] origin = frame.pointToParent(new double[9], new double[9]);
        for (int column = 0; column < 4; column++) {
            double[] unit = new double[9];
            unit[column % 3] = column < 3 ? 1 : 0;
            double[] moved = frame.pointToParent(unit, unit);
            for (int k = 0; k < order.pointWidth(); k++) {
                all[k / 3 * 12 + 3 * column + k % 3] = moved[k] - (column < 3 ? origin[k] : 0);
            }
        }
        return all;
    }

    static double[] rotation(double w, double x, double y, double z) {
        return columns(new Frame().setQuaternionWxyz(w, x, y, z));
    }

    static <T> T[] array(int size, IntFunction<T[]> allocate, IntFunction<T> item) {
        return IntStream.range(0, size).mapToObj(item).toArray(allocate);
    }
}
