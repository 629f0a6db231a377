package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Workspace;

/**
 * Steps bodies under a force law, by velocity Verlet. It is of second order, also with damping, and runs the law once a
 * step. Under forces that keep energy, its energy has no trend.
 *
 * <p>The law is your code. It reads the bodies' positions and velocities, and sets their accelerations. Those that it
 * leaves alone stay constant. If it throws, the bodies have moved, but their velocities are only a guess.
 *
 * <p>A step starts from the accelerations that the last one left. The first step therefore runs the law twice. After
 * you add bodies or change their state, {@code step(0)} brings the accelerations up to date. Steps allocate nothing. An
 * instance belongs to one thread at a time.
 */
public final class Verlet {
    private final Dispatcher dispatcher;
    private final Drifting bodies;
    private final Runnable law;
    private boolean hasAccelerations;

    private Verlet(Kinelane engine, Drifting bodies, Runnable law) {
        dispatcher = engine.dispatcher;
        this.bodies = bodies;
        this.law = Checks.given("the law", law);
    }

    /**
     * For frames with accelerations. The law sets r̈ and α, which is right for bodies that have three equal moments.
     */
    public static Verlet of(Kinelane engine, FramePool bodies, Runnable law) {
        return new Verlet(engine, new Drifting.OfFrames(bodies, null), law);
    }

    /** For rigid bodies. The law sets r̈ and any torques, and each step sets α from those. */
    public static Verlet of(Kinelane engine, FramePool bodies, Inertia inertia, Runnable law) {
        return new Verlet(engine, new Drifting.OfFrames(bodies, Checks.given("the inertia", inertia)), law);
    }

    /** For points with accelerations. */
    public static Verlet of(Kinelane engine, PointPool points, Runnable law) {
        return new Verlet(engine, new Drifting.OfLanes(points), law);
    }

    /** For joints with accelerations. Limits are not checked. Any {@link JointPool#frames} are not stepped. */
    public static Verlet of(Kinelane engine, JointPool joints, Runnable law) {
        return new Verlet(engine, new Drifting.OfLanes(joints), law);
    }

    /** For the local state of every frame of a scene. The law may update the scene, but not change its shape. */
    public static Verlet of(Kinelane engine, Scene scene, Runnable law) {
        return new Verlet(engine, new DriftingScene(scene, new long[0], null), law);
    }

    /**
     * The same, where frame {@code rigid[i]} is a rigid body with item {@code i} of the inertia. Its parent must not
     * turn. The array is read at each step.
     */
    public static Verlet of(Kinelane engine, Scene scene, long[] rigid, Inertia inertia, Runnable law) {
        return new Verlet(engine, new DriftingScene(scene, rigid, Checks.given("the inertia", inertia)), law);
    }

    /**
     * Advances all bodies by {@code dt} seconds.
     *
     * @throws IllegalArgumentException if {@code dt} is not finite
     */
    public void step(double dt) {
        step(dt, 0, bodies.size());
    }

    /** {@link #step(double)} over a range of a pool. A scene is always stepped whole. */
    public void step(double dt, int from, int to) {
        Checks.finite("dt", dt);
        Checks.range(from, to, bodies.size());
        if (!hasAccelerations && dt != 0) {
            step(0, from, to);
        }
        hasAccelerations = false;
        try (Workspace space = dispatcher.open()) {
            bodies.drift(space, dt, from, to);
        }
        law.run();
        try (Workspace space = dispatcher.open()) {
            bodies.kick(space, dt, from, to);
        }
        hasAccelerations = true;
    }
}
