package io.github.kinelane.tests;

import io.github.kinelane.Backend;
import io.github.kinelane.Basis;
import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.IkBatch;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Jacobian;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Linearised;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.QuaternionWxyz;
import io.github.kinelane.QuaternionWxyzPool;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RotationPool;
import io.github.kinelane.Rotations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A digest of each kind of result on seeded input. It uses only the first release's API, so that it runs there too. */
final class ResultBits {
    private static final int SIZE = 24;

    private final Kinelane engine = Kinelane.builder().backend(Backend.SCALAR).build();
    private final Random random = new Random(11);
    private final Map<String, Long> digests = new LinkedHashMap<>();

    private ResultBits() {}

    public static void main(String[] args) {
        lines().forEach(System.out::println);
    }

    static List<String> lines() {
        ResultBits bits = new ResultBits();
        for (Precision precision : Precision.values()) {
            for (Order order : Order.values()) {
                bits.frames(order, precision);
                bits.points(order, precision);
                bits.robot(order, precision);
            }
        }
        for (int round = 0; round < SIZE; round++) {
            bits.singleFrames(round % 2 == 0 ? 7 : 19);
            bits.singleQuaternions();
        }
        Parametrisation.all().forEach(bits::rotations);
        bits.interpolation();
        bits.quaternions();
        bits.inverseKinematics();
        return bits.digests.entrySet().stream()
                .map(entry -> entry.getKey() + " " + Long.toHexString(entry.getValue()))
                .toList();
    }

    private void note(String name, double... numbers) {
        for (double number : numbers) {
            long before = digests.getOrDefault(name, 1L);
            digests.put(name, Long.rotateLeft(before, 23) * 0x9E3779B97F4A7C15L + Double.doubleToLongBits(number));
        }
    }

    private void note(String name, Frame frame) {
        note(name, frame.get(new double[19]));
    }

    private void note(String name, Pool out, Runnable operation) {
        operation.run();
        double[] all = new double[out.size() * out.width()];
        out.copyTo(all, 0, 0, out.size());
        note(name, all);
    }

    private double[] numbers(int count) {
        return random.doubles(count, -1.5, 1.5).toArray();
    }

    private <T extends Pool> T filled(T pool) {
        pool.copyFrom(numbers(SIZE * pool.width()), 0, 0, SIZE);
        return pool;
    }

    private void frames(Order order, Precision precision) {
        FramePool a = filled(FramePool.allocate(SIZE, order, precision));
        FramePool b = filled(FramePool.allocate(SIZE, order, precision));
        FramePool out = FramePool.allocate(SIZE, order, precision);
        note("compose", out, () -> engine.compose(a, b, out));
        note("relative", out, () -> engine.relative(a, b, out));
        note("inverseCompose", out, () -> engine.inverseCompose(a, b, out));
        note("translate", out, () -> engine.translate(a, b, out));
        note("rotate", out, () -> engine.rotate(a, b, out));
        note("invert", out, () -> engine.invert(a, out));
        note("normalise", out, () -> engine.normalise(out, out));
        double[] matrices = new double[16 * SIZE];
        a.copyToMatricesRowMajor(matrices, 0, 0, SIZE);
        note("toMatrices", matrices);
        note("fromMatrices", out, () -> out.copyFromMatricesRowMajor(matrices, 0, 0, SIZE));
        if (order != Order.POSE) {
            note("backwardRates", b, () -> engine.recoverRates(a, b, 0.3));
            note("centralRates", b, () -> engine.recoverRates(a, b, out, 0.3));
        }
        if (order != Order.POSE && precision == Precision.DOUBLE) {
            engine.step(a, 0.3);
            // The polynomial for a turn differs between releases, so this is held to eleven decimals.
            for (int k = 0; k < SIZE; k++) {
                Arrays.stream(a.get(k, new double[19])).forEach(number -> note("step", Math.rint(number * 1e11)));
            }
        }
    }

    private void points(Order order, Precision precision) {
        FramePool pool = filled(FramePool.allocate(SIZE, order, precision));
        PointPool points = filled(PointPool.allocate(SIZE, order, precision));
        PointPool out = PointPool.allocate(SIZE, order, precision);
        for (var frames : List.of(pool, pool.usingMatrix(), new Frame().set(numbers(19)))) {
            note("pointsToParent", out, () -> engine.pointsToParent(frames, points, out));
            note("pointsToLocal", out, () -> engine.pointsToLocal(frames, points, out));
            note("directionsToParent", out, () -> engine.directionsToParent(frames, points, out));
            note("directionsToLocal", out, () -> engine.directionsToLocal(frames, points, out));
        }
    }

    /** A chain with a joint for each kernel that the planner can choose. */
    private Robot everyJoint() {
        List<Joint> joints = new ArrayList<>();
        double[][] axes = {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}, {1, 2, 3}};
        for (int k = 0; k < 13; k++) {
            double[] axis = axes[k % axes.length];
            Frame origin = k < 6 ? new Frame().setPosition(0.1, -0.2, 0.3) : new Frame();
            joints.add(Joint.of("j" + k, k == 12 ? JointType.PRISMATIC : JointType.REVOLUTE, "l" + k, "l" + (k + 1))
                    .withAxis(axis[0], axis[1], axis[2])
                    .withOrigin(k % axes.length < 3 ? origin : origin.setAxisAngle(1, 0, 0, 0.7)));
        }
        joints.add(Joint.of("weld", JointType.FIXED, "l13", "tip").withOrigin(new Frame().set(numbers(7))));
        return Robot.of("every joint", joints);
    }

    private void robot(Order order, Precision precision) {
        RobotBatch batch =
                everyJoint().batch(SIZE).order(order).precision(precision).build();
        filled(batch.joints());
        note("forward", batch.link("tip"), () -> engine.forward(batch));
        for (Basis basis : Basis.values()) {
            Jacobian jacobian = batch.newJacobian("tip", basis, 0.1, 0.2, 0.3);
            engine.jacobian(jacobian);
            note("jacobian", jacobian.getRowMajor(3, new double[6 * 13]));
            if (order != Order.POSE) {
                engine.biasAcceleration(jacobian);
                note("bias", jacobian.getBias(3, new double[6]));
            }
        }
    }

    private void singleFrames(int width) {
        Frame a = new Frame().set(numbers(width));
        Frame b = new Frame().set(numbers(width));
        note("Frame.algebra", a.compose(b).invert().relative(b).inverseCompose(b));
        note("Frame.algebra", a.translate(b).rotate(b).normalise());
        note("Frame.matrix", a.setMatrixRowMajor(b.getMatrixRowMajor(new double[16])));
        note("Frame.setters", a.setAxisAngle(1, 2, 3, numbers(1)[0]).setAngularVelocity(Basis.PARENT, 1, 2, 3));
        note("Frame.setters", a.setQuaternionAccelerationWxyz(1, 2, 3, 4));
        note("Frame.getters", a.getQuaternionRateWxyz(new double[4]));
        note("Frame.getters", a.getQuaternionAccelerationWxyz(new double[4]));
        note("Frame.getters", a.getScrewAxis(new double[3], new double[3]));
        note("Frame.points", a.directionToLocal(a.directionToParent(numbers(3), new double[3]), new double[3]));
        for (int count = 3; count <= 9; count += 3) {
            note("Frame.points", b.pointToLocal(a.pointToParent(numbers(count), new double[count]), new double[count]));
        }
        for (Basis given : Basis.values()) {
            for (Basis wanted : Basis.values()) {
                note("Linearised", Linearised.angularVelocity(a, given, numbers(6), wanted, new double[3]));
                note("Linearised", Linearised.angularAcceleration(a, given, numbers(9), wanted, new double[3]));
            }
        }
        for (Interpolation method : Interpolation.values()) {
            note("Frame.interpolate", new Frame().set(a).interpolate(method, b, 0.3));
        }
    }

    private void singleQuaternions() {
        double[] q = numbers(4);
        QuaternionWxyz.multiply(QuaternionWxyz.add(q, numbers(4), q), numbers(4), q);
        QuaternionWxyz.invert(QuaternionWxyz.conjugate(q, q), q);
        note("QuaternionWxyz", QuaternionWxyz.power(QuaternionWxyz.log(QuaternionWxyz.exp(q, q), q), 0.7, q));
        note("QuaternionWxyz", QuaternionWxyz.norm(q));
    }

    private void rotations(Parametrisation form) {
        Rotations rotations = engine.rotations();
        FramePool frames = filled(FramePool.allocate(SIZE));
        RotationPool moving = RotationPool.allocate(SIZE, form, Order.ACCELERATION);
        RotationPool out = RotationPool.allocate(SIZE, form);
        PointPool vectors = filled(PointPool.allocate(SIZE, Order.POSE));
        double[] fractions = numbers(SIZE);
        String name = "rotations." + form;
        note(name, moving, () -> rotations.convert(frames, moving));
        note(name, frames, () -> rotations.convert(moving, frames));
        for (Basis basis : Basis.values()) {
            note(name, out, () -> rotations.increment(moving, basis, vectors, out));
            note(name, vectors, () -> rotations.difference(out, moving, basis, vectors));
            note(name, moving, () -> rotations.rates(moving, basis, vectors));
            note(name, vectors, () -> rotations.angularAcceleration(moving, basis, vectors));
            note(name, form.tangentRate(moving.get(0, new double[27]), numbers(9), basis, new double[27]));
        }
        note(name, out, () -> rotations.compose(out, moving, out));
        note(name, out, () -> rotations.slerp(out, moving, fractions, out));
        note(name, out, () -> rotations.invert(out, out));
        rotations.angle(out, moving, fractions);
        note(name, fractions);
    }

    private void interpolation() {
        FramePool start = filled(FramePool.allocate(SIZE));
        FramePool end = filled(FramePool.allocate(SIZE));
        double[] durations = Arrays.stream(numbers(SIZE)).map(Math::abs).toArray();
        for (Interpolation method : Interpolation.values()) {
            for (Order order : Order.values()) {
                FramePool out = FramePool.allocate(SIZE, order);
                note("interpolate", out, () -> engine.interpolate(method, start, end, numbers(SIZE), durations, out));
            }
        }
        PointPool points = PointPool.allocate(SIZE, Order.POSE);
        PointPool directions = PointPool.allocate(SIZE, Order.POSE);
        note("screwAxes", points, () -> engine.rotations().screwAxes(start, points, directions, durations));
    }

    private void quaternions() {
        QuaternionWxyzPool q = filled(QuaternionWxyzPool.allocate(SIZE));
        QuaternionWxyzPool other = filled(QuaternionWxyzPool.allocate(SIZE));
        note("quaternions", q, () -> engine.quaternions().multiply(q, other, q));
        note("quaternions", q, () -> engine.quaternions().invert(q, q));
        note("quaternions", q, () -> engine.quaternions().power(q, numbers(SIZE), q));
        note("quaternions", q, () -> engine.quaternions().log(q, q));
        note("quaternions", q, () -> engine.quaternions().exp(q, q));
    }

    private void inverseKinematics() {
        double[] a = {0, .4318, .0203, 0, 0, 0};
        double[] d = {.67183, 0, .15005, .4318, 0, 0};
        int[] quarterTurns = {1, 0, -1, 1, -1, 0};
        DhChain chain = DhChain.standard();
        for (int k = 0; k < 6; k++) {
            chain.add("j" + k, JointType.REVOLUTE, a[k], quarterTurns[k] * Math.PI / 2, d[k], 0, -2.5, 2.5);
        }
        Robot puma = chain.build("puma");
        RobotBatch arms = puma.newBatch(SIZE);
        filled(arms.joints());
        engine.forward(arms);
        for (IkBatch batch : List.of(
                puma.ikBatch(SIZE, "link6").build(),
                puma.ikBatch(SIZE, "link6").numerical().build())) {
            engine.copy(arms.link("link6"), batch.targets());
            note(batch.isClosedForm() ? "closedForm" : "search", batch.joints(), () -> engine.solve(batch));
        }
    }
}
