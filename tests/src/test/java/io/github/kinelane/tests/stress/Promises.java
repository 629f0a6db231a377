package io.github.kinelane.tests.stress;

import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.FrameTree;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Items;
import io.github.kinelane.Jacobian;
import io.github.kinelane.JointType;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.Trajectory;
import org.agrona.concurrent.SleepingMillisIdleStrategy;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** The table of what threads may share, under jcstress. StressTest runs it. */
public final class Promises {
    private static final Kinelane ENGINE = Kinelane.create();
    private static final Frame QUARTER = new Frame().setPosition(1, 0, 0).setAxisAngle(0, 0, 1, Math.PI / 2);
    private static final Robot ARM = DhChain.standard()
            .add("a", JointType.REVOLUTE, 1, 0, 0, 0)
            .add("b", JointType.REVOLUTE, 1, 0, 0, 0)
            .build("arm");
    private static final PointPool ALONG = PointPool.repeating(20, Precision.DOUBLE, 1, 0, 0);

    private Promises() {}

    private static boolean is(double expected, double actual) {
        return Math.abs(expected - actual) < 1e-6;
    }

    private static double number(Items items, int index, int column) {
        return items.get(index, new double[items.width()])[column];
    }

    /** Quarter turns whose cached matrices are those of the identity. */
    private static FramePool stale() {
        FramePool frames = FramePool.allocate(20, Order.POSE);
        for (int k = 0; k < 20; k++) {
            frames.getRotationMatrixRowMajor(k, new double[9]);
        }
        frames.fill(QUARTER);
        return frames;
    }

    private static boolean turnsEveryPoint(FramePool frames) {
        PointPool out = PointPool.allocate(20, Order.POSE);
        ENGINE.pointsToParent(frames, ALONG, out);
        return is(1, number(out, 1, 1)) && is(1, number(out, 19, 1));
    }

    private static boolean reaches(IkBatch batch, int index, double x) {
        batch.targets().set(index, new Frame().setPosition(x, 0.5, 0));
        ENGINE.solve(batch, index, index + 1);
        return batch.status(index) == IkStatus.OK
                && is(
                        x,
                        Math.cos(batch.joints().getPosition(index, 0))
                                + Math.cos(batch.joints().getPosition(index, 0)
                                        + batch.joints().getPosition(index, 1)));
    }

    private static boolean swings(RobotBatch arms, Jacobian jacobian, int index, double angle) {
        arms.joints().setPosition(index, 0, angle);
        ENGINE.forward(arms, index, index + 1);
        ENGINE.jacobian(jacobian, index, index + 1);
        return is(2 * Math.sin(angle), number(arms.link("link2"), index, 1))
                && is(-2 * Math.sin(angle), jacobian.getRowMajor(index, new double[12])[0]);
    }

    /** Any range may be read at once, cached matrices included. */
    @JCStressTest
    @Outcome(id = "true, true", expect = Expect.ACCEPTABLE)
    @Outcome(expect = Expect.FORBIDDEN)
    @State
    public static class CachedMatrices {
        private final FramePool frames = stale();

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = turnsEveryPoint(frames.usingMatrix());
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = is(1, frames.getRotationMatrixRowMajor(0, new double[9])[3]);
        }
    }

    /** The first readers make the cache and the views. */
    @JCStressTest
    @Outcome(id = "true, true", expect = Expect.ACCEPTABLE)
    @Outcome(expect = Expect.FORBIDDEN)
    @State
    public static class FirstViews {
        private final FramePool frames = FramePool.allocate(2, Order.POSE);
        private final int[] indices = new int[20];

        public FirstViews() {
            frames.fill(QUARTER);
        }

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = turnsEveryPoint(frames.at(indices)) && is(1, number(frames.part(Part.POSITION), 1, 0));
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = is(1, number(frames.part(Part.POSITION), 0, 0)) && turnsEveryPoint(frames.at(indices));
        }
    }

    /** Disjoint ranges may be written at once, even within a block. */
    @JCStressTest
    @Outcome(id = "true, true", expect = Expect.ACCEPTABLE)
    @Outcome(expect = Expect.FORBIDDEN)
    @State
    public static class DisjointWrites {
        private final FramePool frames = stale();

        @Actor
        public void first(ZZ_Result result) {
            ENGINE.invert(frames, frames, 0, 11);
        }

        @Actor
        public void second(ZZ_Result result) {
            frames.copyFrom(FramePool.allocate(9, Order.POSE), 0, 11, 9);
        }

        @Arbiter
        public void after(ZZ_Result result) {
            result.r1 = is(-1, frames.getRotationMatrixRowMajor(10, new double[9])[3]);
            result.r2 = is(0, frames.getRotationMatrixRowMajor(11, new double[9])[3]);
        }
    }

    /** So may those of a robot batch and its Jacobians. */
    @JCStressTest
    @Outcome(id = "true, true", expect = Expect.ACCEPTABLE)
    @Outcome(expect = Expect.FORBIDDEN)
    @State
    public static class RobotRanges {
        private final RobotBatch arms =
                ARM.batch(2).order(Order.POSE).links("link2").build();
        private final Jacobian jacobian = arms.newJacobian("link2");

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = swings(arms, jacobian, 0, 0.5);
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = swings(arms, jacobian, 1, -1);
        }
    }

    /** And those of a batch of targets. */
    @JCStressTest
    @Outcome(id = "true, true", expect = Expect.ACCEPTABLE)
    @Outcome(expect = Expect.FORBIDDEN)
    @State
    public static class SolverRanges {
        private final IkBatch batch = ARM.ikBatch(2, "link2").positionOnly().build();

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = reaches(batch, 0, 1);
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = reaches(batch, 1, -0.7);
        }
    }

    /** Frames, trees and parametrisations may be read at once. */
    @JCStressTest
    @Outcome(id = "true, true", expect = Expect.ACCEPTABLE)
    @Outcome(expect = Expect.FORBIDDEN)
    @State
    public static class SharedValues {
        private final FrameTree tree = new FrameTree();
        private final int node = tree.add(tree.add(FrameTree.ROOT, QUARTER), QUARTER);

        private boolean reads(double angle) {
            FramePool out = FramePool.allocate(2, Order.POSE);
            ENGINE.relative(tree, node, FrameTree.ROOT, out);
            return is(1, number(out, 1, 1))
                    && is(-angle, Parametrisation.BRYANT_ZYX.invert(new double[] {angle, 0, 0}, new double[3])[0]);
        }

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = reads(0.3);
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = reads(0.7);
        }
    }

    /** An engine with workers may be shared, and so may a trajectory. */
    @JCStressTest
    @Outcome(id = "true, true", expect = Expect.ACCEPTABLE)
    @Outcome(expect = Expect.FORBIDDEN)
    @State
    public static class SharedWorkers {
        private static final Kinelane THREADED = Kinelane.builder()
                .threads(2)
                .idleStrategy(SleepingMillisIdleStrategy::new)
                .build();
        private static final FramePool[] OUTS = {
            FramePool.allocate(8192, Order.POSE), FramePool.allocate(8192, Order.POSE)
        };

        private final Trajectory path = Trajectory.of(new long[] {0, 10}, FramePool.allocate(2, Order.POSE));

        public SharedWorkers() {
            path.frames().set(1, QUARTER);
        }

        private boolean samples(int actor, long time) {
            FramePool pose = FramePool.allocate(1, Order.POSE);
            path.sampler(THREADED, Sampling.DEFAULT, 1).sample(new long[] {time}, 1, pose);
            synchronized (OUTS[actor]) {
                THREADED.copy(pose.get(0, new Frame()), OUTS[actor]);
                return is((double) time / 10, number(OUTS[actor], 0, 0))
                        && is((double) time / 10, number(OUTS[actor], 8191, 0));
            }
        }

        @Actor
        public void first(ZZ_Result result) {
            result.r1 = samples(0, 3);
        }

        @Actor
        public void second(ZZ_Result result) {
            result.r2 = samples(1, 8);
        }
    }
}
