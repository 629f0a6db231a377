package io.github.kinelane;

import io.github.kinelane.internal.generated.VerletKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/** Bodies that {@link Verlet} can step, with room for their velocities half a step on. */
abstract class Drifting {
    /** The linear and the angular velocity of a frame. */
    static final int VELOCITIES = 6;

    abstract int size();

    /** The half of a step before the law. */
    abstract void drift(Workspace space, double dt, int from, int to);

    /** The half after it. */
    abstract void kick(Workspace space, double dt, int from, int to);

    private static void checkSteppable(Pool pool) {
        pool.checkHolds("a pool to step under a law", Order.ACCELERATION);
        pool.lanes.checkWritable();
    }

    static final class OfFrames extends Drifting {
        private final FramePool frames;
        private final @Nullable Inertia inertia;
        private final Lanes halfway;
        private final double[] moments = new double[3];

        OfFrames(FramePool frames, @Nullable Inertia inertia) {
            checkSteppable(frames);
            if (inertia != null) {
                checkApart("the pool of moments", inertia.moments, frames);
                checkApart("the pool of torques", inertia.torques, frames);
            }
            this.frames = frames;
            this.inertia = inertia;
            halfway = Lanes.allocate(frames.size(), VELOCITIES, frames.floats());
        }

        private static void checkApart(String role, PointPool pool, FramePool frames) {
            pool.checkFeeds(role, frames, Order.POSE);
            if (pool.overlaps(frames)) {
                throw new IllegalArgumentException(role + " shares memory with the bodies");
            }
        }

        @Override
        int size() {
            return frames.size();
        }

        @Override
        void drift(Workspace space, double dt, int from, int to) {
            if (inertia == null) {
                VerletKernels.drift(space.call, frames.lanes, dt, halfway, frames.lanes);
            } else {
                checkMoments(inertia.moments, from, dt == 0 ? to : from);
                VerletKernels.driftRigid(
                                space.call,
                                inertia.basis,
                                /* frames= */ frames.lanes,
                                /* moments= */ inertia.moments.lanes,
                                /* torques= */ inertia.torques.lanes,
                                dt,
                                halfway,
                                frames.lanes)
                        .exactly();
            }
            frames.write(space, space.call, from, to);
        }

        private void checkMoments(PointPool all, int from, int to) {
            for (int item = from; item < to; item++) {
                for (double moment : all.upTo(Order.POSE).get(item, moments)) {
                    if (!(moment > 0 && moment < Double.POSITIVE_INFINITY)) {
                        throw new IllegalArgumentException(
                                "item " + item + " has the moment of inertia " + moment + ", which must be positive");
                    }
                }
            }
        }

        @Override
        void kick(Workspace space, double dt, int from, int to) {
            if (inertia == null) {
                VerletKernels.kick(space.call, frames.lanes, halfway, dt, frames.lanes);
            } else {
                VerletKernels.kickRigid(
                                space.call,
                                inertia.basis,
                                /* frames= */ frames.lanes,
                                halfway,
                                /* moments= */ inertia.moments.lanes,
                                /* torques= */ inertia.torques.lanes,
                                dt,
                                frames.lanes)
                        .exactly();
            }
            frames.write(space, space.call, from, to);
        }
    }

    /** Points or joints: some positions, then as many velocities, and as many accelerations. */
    static final class OfLanes extends Drifting {
        private final Lanes lanes;
        private final Lanes halfway;

        OfLanes(Pool pool) {
            checkSteppable(pool);
            lanes = pool.lanes;
            halfway = Lanes.allocate(pool.size(), pool.width() / 3, pool.floats());
        }

        @Override
        int size() {
            return lanes.size;
        }

        @Override
        void drift(Workspace space, double dt, int from, int to) {
            for (int k = 0; k < halfway.width; k++) {
                Lanes position = lanes.from(k);
                Lanes velocity = lanes.from(halfway.width + k);
                Call call = VerletKernels.driftLane(
                        space.call,
                        /* acceleration= */ lanes.from(2 * halfway.width + k),
                        position,
                        velocity,
                        dt,
                        /* halfway= */ halfway.from(k),
                        /* newPosition= */ position,
                        /* newVelocity= */ velocity);
                space.run(call, from, to);
            }
        }

        @Override
        void kick(Workspace space, double dt, int from, int to) {
            for (int k = 0; k < halfway.width; k++) {
                Call call = VerletKernels.kickLane(
                        space.call,
                        /* acceleration= */ lanes.from(2 * halfway.width + k),
                        /* halfway= */ halfway.from(k),
                        dt,
                        /* velocity= */ lanes.from(halfway.width + k));
                space.run(call, from, to);
            }
        }
    }
}
