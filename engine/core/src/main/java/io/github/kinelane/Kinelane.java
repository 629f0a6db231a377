package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.Mapping;
import io.github.kinelane.internal.generated.UnaryOperation;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.HeatingQueue;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Platform;
import io.github.kinelane.internal.kernel.Workers;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * The engine: runs operations over pools. It is safe to share between threads, and its calls allocate nothing once each
 * has been made on a thread.
 *
 * <p>An operation writes only {@code out}, item by item, and computes the {@link Order} of {@code out}. That may be any
 * of its inputs, but may not share memory with other items of one. A single {@link Frame} in the place of a pool serves
 * every item. Each operation also has a form for the items from {@code from} up to but not including {@code to}.
 *
 * <p>Before it writes anything, an operation throws {@link IllegalArgumentException} if an input pool has another size
 * or precision than {@code out} or a lower order, if memory overlaps, or if {@code out} can only be read. It throws
 * {@link IndexOutOfBoundsException} for a bad range or index. The formulas below are for poses as 4×4 matrices; the
 * rates are their exact time derivatives.
 */
public final class Kinelane implements AutoCloseable {
    /** The system property that sets the default back end: {@code auto}, {@code scalar} or {@code vector}. */
    public static final String BACKEND_PROPERTY = "kinelane.backend";

    final Dispatcher dispatcher;
    private final FrameAlgebra algebra;
    private final Motions motions;
    private final Rotations rotations;
    private final Quaternions quaternions;
    private final String description;

    private Kinelane(Builder choices) {
        Backend backend = choices.backend != null ? choices.backend : backendFromProperty();
        String obstacle = backend == Backend.SCALAR ? "it was asked for" : Platform.vectorObstacle();
        if (obstacle != null && backend == Backend.VECTOR) {
            throw new IllegalStateException("the vector back end cannot run: " + obstacle);
        }
        if (obstacle != null && backend == Backend.AUTO) {
            Platform.warnOnce("Kinelane runs scalar kernels: " + obstacle);
        }
        description = obstacle != null
                ? "scalar, because " + obstacle
                : "vector, " + Platform.vectorBits() + " bits, "
                        + (backend == Backend.VECTOR
                                ? "because it was asked for"
                                : "each kernel starting scalar until it is compiled");
        dispatcher = new Dispatcher(
                obstacle != null ? Mode.SCALAR : Mode.valueOf(backend.name()),
                choices.threads == 1 ? null : new Workers(choices.threads - 1, choices.idleStrategy));
        Dispatcher.letCopiesUse(dispatcher.mode);
        algebra = new FrameAlgebra(dispatcher);
        motions = new Motions(dispatcher);
        rotations = new Rotations(dispatcher);
        quaternions = new Quaternions(dispatcher);
    }

    private static Backend backendFromProperty() {
        String name = System.getProperty(BACKEND_PROPERTY, "auto");
        for (Backend backend : Backend.values()) {
            if (backend.name().equalsIgnoreCase(name)) {
                return backend;
            }
        }
        throw new IllegalArgumentException(BACKEND_PROPERTY + " must be auto, scalar or vector, not '" + name + "'");
    }

    /** An engine that works on its callers' threads, with the default back end. It needs no closing. */
    public static Kinelane create() {
        return builder().build();
    }

    /** Starts an engine with other choices than {@link #create} makes. */
    public static Builder builder() {
        return new Builder();
    }

    /** What is running now and why, in words. */
    public String describe() {
        if (dispatcher.mode == Mode.SCALAR) {
            return description;
        }
        int behind = HeatingQueue.behind();
        String obstacle = behind == 0 ? null : Platform.vectorObstacle();
        String advice = obstacle != null ? obstacle : Platform.advice();
        return description
                + (behind == 0 ? "" : "; kernels that run scalar for now: " + behind)
                + (advice == null ? "" : "; " + advice);
    }

    /** Runs {@code work} once, then blocks until the kernels that it used run as vector code, where they can. */
    public void warmUp(Runnable work) {
        int mark = HeatingQueue.mark();
        work.run();
        if (dispatcher.mode == Mode.AUTO) {
            HeatingQueue.await(mark);
        }
    }

    /**
     * Whether every kernel that has been used so far now runs as vector code. The JVM may throw compiled code away; the
     * next calls of it notice, and this is then false until it is back.
     */
    public boolean isVectorised() {
        return dispatcher.mode != Mode.SCALAR && HeatingQueue.behind() == 0;
    }

    /** Ends the worker threads, if there are any. Later calls run on their callers. */
    @Override
    public void close() {
        dispatcher.close();
    }

    /** Computes child ≻ parent, the child in its parent's parent: {@code out[i] = parent[i] × child[i]}. */
    public void compose(Frames child, Frames parent, FramePool out) {
        compose(child, parent, out, 0, out.size());
    }

    /** {@link #compose(Frames, Frames, FramePool)} over a range. */
    public void compose(Frames child, Frames parent, FramePool out, int from, int to) {
        algebra.binary(BinaryOperation.COMPOSE, child, parent, out, from, to);
    }

    /** Computes the frames as a sibling sees them: {@code out[i] = observer[i]⁻¹ × frames[i]}. */
    public void relative(Frames frames, Frames observer, FramePool out) {
        relative(frames, observer, out, 0, out.size());
    }

    /** {@link #relative(Frames, Frames, FramePool)} over a range. */
    public void relative(Frames frames, Frames observer, FramePool out, int from, int to) {
        algebra.binary(BinaryOperation.RELATIVE, frames, observer, out, from, to);
    }

    /** Finds the parent for which child ≻ parent = whole: {@code out[i] = whole[i] × child[i]⁻¹}. */
    public void inverseCompose(Frames child, Frames whole, FramePool out) {
        inverseCompose(child, whole, out, 0, out.size());
    }

    /** {@link #inverseCompose(Frames, Frames, FramePool)} over a range. */
    public void inverseCompose(Frames child, Frames whole, FramePool out, int from, int to) {
        algebra.binary(BinaryOperation.INVERSE_COMPOSE, child, whole, out, from, to);
    }

    /** Moves frames in the parent's basis by the position, velocity and acceleration of {@code offset}. */
    public void translate(Frames frames, Frames offset, FramePool out) {
        translate(frames, offset, out, 0, out.size());
    }

    /** {@link #translate(Frames, Frames, FramePool)} over a range. */
    public void translate(Frames frames, Frames offset, FramePool out, int from, int to) {
        algebra.binary(BinaryOperation.TRANSLATE, frames, offset, out, from, to);
    }

    /** Turns frames about the parent's origin by the rotation, ω and α of {@code turn}. */
    public void rotate(Frames frames, Frames turn, FramePool out) {
        rotate(frames, turn, out, 0, out.size());
    }

    /** {@link #rotate(Frames, Frames, FramePool)} over a range. */
    public void rotate(Frames frames, Frames turn, FramePool out, int from, int to) {
        algebra.binary(BinaryOperation.ROTATE, frames, turn, out, from, to);
    }

    /** Computes frames⁻¹: the parent, seen from each frame. */
    public void invert(Frames frames, FramePool out) {
        invert(frames, out, 0, out.size());
    }

    /** {@link #invert(Frames, FramePool)} over a range. */
    public void invert(Frames frames, FramePool out, int from, int to) {
        algebra.unary(UnaryOperation.INVERT, frames, out, from, to);
    }

    /** Restores the unit length of quaternions, which long runs of products wear away. */
    public void normalise(Frames frames, FramePool out) {
        normalise(frames, out, 0, out.size());
    }

    /** {@link #normalise(Frames, FramePool)} over a range. */
    public void normalise(Frames frames, FramePool out, int from, int to) {
        algebra.unary(UnaryOperation.NORMALISE, frames, out, from, to);
    }

    /** Copies frames. */
    public void copy(Frames frames, FramePool out) {
        copy(frames, out, 0, out.size());
    }

    /** {@link #copy(Frames, FramePool)} over a range. */
    public void copy(Frames frames, FramePool out, int from, int to) {
        algebra.unary(UnaryOperation.COPY, frames, out, from, to);
    }

    /** Moves local points to the parent, {@code out[i] = frames[i] × points[i]}, with all rates. */
    public void pointsToParent(Frames frames, PointPool points, PointPool out) {
        pointsToParent(frames, points, out, 0, out.size());
    }

    /** {@link #pointsToParent(Frames, PointPool, PointPool)} over a range. */
    public void pointsToParent(Frames frames, PointPool points, PointPool out, int from, int to) {
        algebra.points(Mapping.POINTS_TO_PARENT, frames, points, out, from, to);
    }

    /** Moves points from the parent into the frames: {@code out[i] = frames[i]⁻¹ × points[i]}. */
    public void pointsToLocal(Frames frames, PointPool points, PointPool out) {
        pointsToLocal(frames, points, out, 0, out.size());
    }

    /** {@link #pointsToLocal(Frames, PointPool, PointPool)} over a range. */
    public void pointsToLocal(Frames frames, PointPool points, PointPool out, int from, int to) {
        algebra.points(Mapping.POINTS_TO_LOCAL, frames, points, out, from, to);
    }

    /** Turns local directions, and their rates, into the parent's basis. */
    public void directionsToParent(Frames frames, PointPool directions, PointPool out) {
        directionsToParent(frames, directions, out, 0, out.size());
    }

    /** {@link #directionsToParent(Frames, PointPool, PointPool)} over a range. */
    public void directionsToParent(Frames frames, PointPool directions, PointPool out, int from, int to) {
        algebra.points(Mapping.DIRECTIONS_TO_PARENT, frames, directions, out, from, to);
    }

    /** Turns directions, and their rates, from the parent's basis into the frames'. */
    public void directionsToLocal(Frames frames, PointPool directions, PointPool out) {
        directionsToLocal(frames, directions, out, 0, out.size());
    }

    /** {@link #directionsToLocal(Frames, PointPool, PointPool)} over a range. */
    public void directionsToLocal(Frames frames, PointPool directions, PointPool out, int from, int to) {
        algebra.points(Mapping.DIRECTIONS_TO_LOCAL, frames, directions, out, from, to);
    }

    /** Computes every node of a tree in the root's frame. Each node's output may be its own input, but no other's. */
    public void forward(FrameTree tree, FramePool[] out) {
        forward(tree, out, 0, out.length == 0 ? 0 : out[0].size());
    }

    /** {@link #forward(FrameTree, FramePool[])} over a range. */
    public void forward(FrameTree tree, FramePool[] out, int from, int to) {
        tree.forward(dispatcher, out, from, to);
    }

    /** Computes one node as seen from another, or from {@link FrameTree#ROOT}, using only the path between them. */
    public void relative(FrameTree tree, int node, int observer, FramePool out) {
        relative(tree, node, observer, out, 0, out.size());
    }

    /** {@link #relative(FrameTree, int, int, FramePool)} over a range. */
    public void relative(FrameTree tree, int node, int observer, FramePool out, int from, int to) {
        tree.relative(dispatcher, node, observer, out, from, to);
    }

    /** Computes a batch's link frames and points from its joint states. */
    public void forward(RobotBatch batch) {
        forward(batch, 0, batch.size());
    }

    /** {@link #forward(RobotBatch)} over a range. */
    public void forward(RobotBatch batch, int from, int to) {
        Checks.range(from, to, batch.size());
        dispatcher.run(batch.plan, from, to);
        batch.changed(from, to);
    }

    /**
     * Advances frames by {@code dt} seconds at their own rates: exactly for constant ω and r̈, and to second order for
     * a constant α. Quaternions stay at unit length. A pose pool has no rates to step by, and is refused.
     *
     * <p>If the accelerations follow the state, as a spring's do, a loop of these steps is of first order and gains
     * energy. Use {@link Verlet} for that.
     */
    public void step(FramePool frames, double dt) {
        step(frames, dt, 0, frames.size());
    }

    /** {@link #step(FramePool, double)} over a range. */
    public void step(FramePool frames, double dt, int from, int to) {
        motions.step(frames, dt, from, to);
    }

    /**
     * Advances joints by {@code dt} seconds at their own velocities and constant accelerations. Limits are not checked.
     * Step any {@link JointPool#frames} by themselves.
     */
    public void step(JointPool joints, double dt) {
        step(joints, dt, 0, joints.size());
    }

    /** {@link #step(JointPool, double)} over a range. */
    public void step(JointPool joints, double dt, int from, int to) {
        motions.step(joints, dt, from, to);
    }

    /**
     * Sets the velocities of {@code now} to the constant ones that lead there in {@code dt} from the poses
     * {@code before}.
     */
    public void recoverRates(FramePool before, FramePool now, double dt) {
        recoverRates(before, now, dt, 0, now.size());
    }

    /** {@link #recoverRates(FramePool, FramePool, double)} over a range. */
    public void recoverRates(FramePool before, FramePool now, double dt, int from, int to) {
        motions.backwardRates(before, now, dt, from, to);
    }

    /** Sets the rates of {@code now}, up to its order, by central differences of three poses {@code dt} apart. */
    public void recoverRates(FramePool before, FramePool now, FramePool after, double dt) {
        recoverRates(before, now, after, dt, 0, now.size());
    }

    /** {@link #recoverRates(FramePool, FramePool, FramePool, double)} over a range. */
    public void recoverRates(FramePool before, FramePool now, FramePool after, double dt, int from, int to) {
        motions.centralRates(before, now, after, dt, from, to);
    }

    /**
     * Computes the frames part of the way from {@code start} to {@code end}, with the rates of that path. Double
     * precision only. This finds one frame a quarter of the way along a path of two seconds:
     *
     * <pre>{@code
     * engine.interpolate(Interpolation.LINEAR, start, end, new double[] {0.25}, new double[] {2}, out);
     * }</pre>
     *
     * @param fractions for each item, how far along it is: 0 at the start and 1 at the end
     * @param durations for each item, the seconds from start to end, which scale the rates
     * @throws IllegalArgumentException also if a fraction is not finite, or a duration not above zero
     */
    public void interpolate(
            Interpolation method,
            FramePool start,
            FramePool end,
            double[] fractions,
            double[] durations,
            FramePool out) {
        interpolate(method, start, end, fractions, durations, out, 0, out.size());
    }

    /** {@link #interpolate(Interpolation, FramePool, FramePool, double[], double[], FramePool)} over a range. */
    public void interpolate(
            Interpolation method,
            FramePool start,
            FramePool end,
            double[] fractions,
            double[] durations,
            FramePool out,
            int from,
            int to) {
        motions.interpolate(method, start, end, fractions, durations, out, from, to);
    }

    /**
     * Computes a range of poses on one {@link Interpolation#LINEAR} way, with the bits of the general form but faster.
     */
    public void interpolate(Frame start, Frame end, double[] fractions, FramePool out, int from, int to) {
        motions.interpolate(start, end, fractions, out, from, to);
    }

    /** Computes Jacobians from the joint positions of the batch that they were made for. */
    public void jacobian(Jacobian jacobian) {
        jacobian(jacobian, 0, jacobian.size());
    }

    /** {@link #jacobian(Jacobian)} over a range. */
    public void jacobian(Jacobian jacobian, int from, int to) {
        Checks.range(from, to, jacobian.size());
        dispatcher.run(jacobian.columnPlan, from, to);
    }

    /** Computes the bias accelerations J̇q̇ from the joint positions and velocities of the Jacobian's batch. */
    public void biasAcceleration(Jacobian jacobian) {
        biasAcceleration(jacobian, 0, jacobian.size());
    }

    /** {@link #biasAcceleration(Jacobian)} over a range. */
    public void biasAcceleration(Jacobian jacobian, int from, int to) {
        Checks.range(from, to, jacobian.size());
        dispatcher.run(jacobian.biasPlan(), from, to);
    }

    /** Finds joint positions for a batch's targets. A target out of reach gets a status, never an exception. */
    public void solve(IkBatch batch) {
        solve(batch, 0, batch.size());
    }

    /** {@link #solve(IkBatch)} over a range. */
    public void solve(IkBatch batch, int from, int to) {
        Checks.range(from, to, batch.size());
        batch.solve(dispatcher, from, to);
    }

    /**
     * Takes one step along many paths, one for each item: solves as {@link #solve(IkBatch)} does, measures each
     * {@link IkBatch#jump}, and keeps the joints as the near ones for the next step. A path whose target is not solved
     * stays where it was.
     */
    public void follow(IkBatch paths) {
        follow(paths, 0, paths.size());
    }

    /** {@link #follow(IkBatch)} over a range. */
    public void follow(IkBatch paths, int from, int to) {
        solve(paths, from, to);
        paths.advance(from, to);
    }

    /** Brings every frame of a scene to world space. */
    public void update(Scene scene) {
        try (Workspace space = dispatcher.open()) {
            scene.update(space);
        }
    }

    /** Advances the local state of every frame of a scene, as {@link #step(FramePool, double)} does. */
    public void step(Scene scene, double dt) {
        try (Workspace space = dispatcher.open()) {
            scene.step(space, Checks.finite("dt", dt));
        }
    }

    /** Batch operations on rotations in any parametrisation, run by this engine. */
    public Rotations rotations() {
        return rotations;
    }

    /** Batch algebra on quaternions of any length, run by this engine. */
    public Quaternions quaternions() {
        return quaternions;
    }

    /** The choices for an engine. */
    public static final class Builder {
        private static final int MAX_THREADS = 1024;

        private @Nullable Backend backend;
        private int threads = 1;
        private Supplier<? extends IdleStrategy> idleStrategy = Workers::usualIdleStrategy;

        private Builder() {}

        /** Uses this back end, whatever {@link #BACKEND_PROPERTY} says. */
        public Builder backend(Backend choice) {
            backend = requireNonNull(choice);
            return this;
        }

        /** Splits large batches over this many threads, the caller's included. Close the engine to end the others. */
        public Builder threads(int count) {
            if (count < 1 || count > MAX_THREADS) {
                throw new IllegalArgumentException("threads must be from 1 to " + MAX_THREADS + ", not " + count);
            }
            threads = count;
            return this;
        }

        /** Says how each worker waits. By default it spins, yields, and then sleeps until there is work. */
        public Builder idleStrategy(Supplier<? extends IdleStrategy> strategies) {
            idleStrategy = requireNonNull(strategies);
            return this;
        }

        /** Creates the engine. Throws {@link IllegalStateException} if vectors were demanded and cannot run. */
        public Kinelane build() {
            return new Kinelane(this);
        }
    }
}
