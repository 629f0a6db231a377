package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.ik.Chain;
import io.github.kinelane.internal.ik.ClosedFormSolver;
import io.github.kinelane.internal.ik.Goal;
import io.github.kinelane.internal.ik.IkProblem;
import io.github.kinelane.internal.ik.NumericalSolver;
import io.github.kinelane.internal.ik.PostureSolver;
import io.github.kinelane.internal.ik.SixAxes;
import io.github.kinelane.internal.ik.Unfolded;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.robot.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Many inverse kinematics problems for one link of a robot: targets in, joint positions out. {@link Kinelane#solve}
 * does the work, in closed form for arms like the Puma and the UR, and otherwise by damped least squares. A target's
 * result does not depend on its place in the batch.
 *
 * <pre>{@code
 * IkBatch ik = robot.ikBatch(4096, "tool").build();
 * ik.targets().set(0, pose);
 * engine.solve(ik);
 * if (ik.status(0) == IkStatus.OK) { ik.joints().get(0, positions); }
 * }</pre>
 */
public final class IkBatch {
    /**
     * The number of closed-form solutions. Bit 2 of a slot picks the shoulder, bit 1 the elbow, and bit 0 the wrist.
     */
    public static final int SLOTS = ClosedFormSolver.SLOTS;

    private final Task solver;

    private final FramePool targets;
    private final JointPool near;
    private final JointPool joints;
    private final @Nullable JointPool posture;
    private final List<String> frameJoints;
    private final List<FramePool> nearFrames;
    private final List<FramePool> frames;
    private final List<FramePool> postureFrames;
    private final IkProblem problem;
    private final double maxJump;
    private final double[] jumps;

    private IkBatch(Builder choices) {
        Model model = choices.robot.model;
        targets = FramePool.allocate(choices.size, Order.POSE);
        near = JointPool.ofPositions(model.inputs().size(), choices.size);
        joints = JointPool.ofPositions(model.inputs().size(), choices.size);
        Set<String> held = choices.held;
        posture = held != null ? JointPool.ofPositions(model.inputs().size(), choices.size) : null;
        Unfolded unfolded = new Unfolded(model, choices.link);
        frameJoints = unfolded.parts.stream().map(Unfolded.FrameJoint::name).toList();
        nearFrames = restingFrames(choices);
        frames = restingFrames(choices);
        postureFrames = held == null ? List.of() : restingFrames(choices);
        BitSet locked = unfolded.inputsOf(choices.locked);
        for (int input = locked.nextSetBit(0);
                input >= 0 && input < near.width();
                input = locked.nextSetBit(input + 1)) {
            near.lanes.fill(input, choices.robot.inputs().get(input).restPosition());
        }
        Chain chain = new Chain(
                unfolded.model,
                choices.link,
                new Goal(choices.positionWeight, choices.turnWeights, choices.tolerance),
                locked::get);
        problem = frameJoints.isEmpty()
                ? new IkProblem(chain, targets.lanes, near.lanes, joints.lanes)
                : IkProblem.allocate(chain, targets.lanes);
        SixAxes arm = choices.numerical
                        || posture != null
                        || !frameJoints.isEmpty()
                        || model.pathTo(choices.link).stream()
                                .anyMatch(joint -> joint.type().isScalar()
                                        && locked.get(joint.drive().input()))
                ? null
                : SixAxes.recognise(chain);
        Task own = arm != null
                ? new ClosedFormSolver(problem, arm, choices.restarts, choices.seed)
                : posture != null
                        ? new PostureSolver(
                                problem,
                                unfolded,
                                state(posture, postureFrames),
                                requireNonNull(held),
                                choices.restarts,
                                choices.seed)
                        : new NumericalSolver(problem, choices.restarts, choices.seed);
        solver = frameJoints.isEmpty()
                ? own
                : unfolded.solver(own, problem, state(near, nearFrames), state(joints, frames));
        maxJump = choices.maxJump;
        jumps = new double[choices.size];
    }

    private static Unfolded.State state(JointPool positions, List<FramePool> frames) {
        return new Unfolded.State(
                positions.lanes, frames.stream().map(pool -> pool.lanes).toList());
    }

    private List<FramePool> restingFrames(Builder choices) {
        return frameJoints.stream()
                .map(joint -> {
                    FramePool pool = FramePool.allocate(choices.size, Order.POSE);
                    pool.fill(choices.robot.joint(joint).rest());
                    return pool;
                })
                .toList();
    }

    /** The number of problems. */
    public int size() {
        return targets.size();
    }

    /** Whether the closed form is in use. */
    public boolean isClosedForm() {
        return solver instanceof ClosedFormSolver;
    }

    /** The input: the link's wanted poses in the root link. */
    public FramePool targets() {
        return targets;
    }

    /**
     * The other input, zero at first and taken within limits: the joints that the closed form stays nearest to, and
     * takes free angles from, and that the search starts at. Joints that do not move the link keep these positions, and
     * so do {@linkplain Builder#lock locked} ones.
     */
    public JointPool near() {
        return near;
    }

    /** The output: joint positions, always finite. */
    public JointPool joints() {
        return joints;
    }

    /**
     * The joints to come as near as each target allows, zero at first. Only a batch that
     * {@linkplain Builder#holdPosture holds one} has them.
     *
     * @throws IllegalStateException if the batch holds none
     */
    public JointPool posture() {
        if (posture == null) {
            throw new IllegalStateException("this batch holds no posture; build it with holdPosture()");
        }
        return posture;
    }

    /** The floating, planar and spherical joints between the root and the link, which are solved for too. */
    public List<String> frameJoints() {
        return frameJoints;
    }

    /** What {@link #near} is for one of the {@link #frameJoints}: its states to start from, at first its rest. */
    public FramePool nearJointFrames(String joint) {
        return nearFrames.get(placeOf(joint));
    }

    /**
     * What {@link #joints} is for one of the {@link #frameJoints}: its states, as {@link RobotBatch#setJointFrame}
     * takes them.
     *
     * @throws IllegalArgumentException if it is none of them
     */
    public FramePool jointFrames(String joint) {
        return frames.get(placeOf(joint));
    }

    /** What {@link #posture} is for one of the {@link #frameJoints}, if it is held: at first its rest. */
    public FramePool postureJointFrames(String joint) {
        posture();
        return postureFrames.get(placeOf(joint));
    }

    private int placeOf(String joint) {
        int place = frameJoints.indexOf(joint);
        if (place < 0) {
            throw new IllegalArgumentException("no floating, planar or spherical joint '" + joint + "' moves the link");
        }
        return place;
    }

    void solve(Dispatcher dispatcher, int from, int to) {
        dispatcher.run(solver, from, to);
        for (int k = 0; k < frames.size(); k++) {
            frames.get(k).changed(from, to);
        }
    }

    /** How one problem ended. */
    public IkStatus status(int index) {
        return problem.status(Objects.checkIndex(index, size()));
    }

    /**
     * How far the result leaves the link from its target: the larger of the distance in metres and the angle in
     * radians, each with its {@linkplain Builder#weights weights}.
     */
    public double residual(int index) {
        return problem.residual(Objects.checkIndex(index, size()));
    }

    /** The most that a joint moved in the last {@link Kinelane#follow} of a path, or 0 if its target was not solved. */
    public double jump(int index) {
        return jumps[Objects.checkIndex(index, size())];
    }

    /** Whether the {@link #jump} is over the batch's limit, as when the arm must change its posture to go on. */
    public boolean hasJumped(int index) {
        return jump(index) > maxJump;
    }

    /** Makes the solved joints the near ones. */
    void advance(int from, int to) {
        for (int index = from; index < to; index++) {
            boolean solved = problem.status(index) == IkStatus.OK;
            jumps[index] = solved ? problem.jump(index) : 0;
            if (solved) {
                near.lanes.copyItem(index, joints.lanes, index, joints.width());
                for (int k = 0; k < frames.size(); k++) {
                    nearFrames.get(k).lanes.copyItem(index, frames.get(k).lanes, index, Order.POSE.frameWidth());
                    nearFrames.get(k).changed(index, index + 1);
                }
            }
        }
    }

    /**
     * Writes the {@link #status} of {@code count} problems, from {@code first} on, to an array from {@code offset} on.
     */
    public void copyStatusesTo(IkStatus[] target, int offset, int first, int count) {
        targets.checkCopy(target.length, offset, first, count, 1);
        for (int k = 0; k < count; k++) {
            target[offset + k] = problem.status(first + k);
        }
    }

    /** Like {@link #copyStatusesTo}, for each {@link #residual}. */
    public void copyResidualsTo(double[] target, int offset, int first, int count) {
        targets.checkCopy(target.length, offset, first, count, 1);
        for (int k = 0; k < count; k++) {
            target[offset + k] = problem.residual(first + k);
        }
    }

    /**
     * {@link #getSolution} in bulk: writes all {@link #SLOTS} solutions of each problem in turn, from the arrays'
     * starts.
     */
    public void copySolutionsTo(double[] positions, IkStatus[] statuses, int first, int count) {
        ClosedFormSolver closed = closedForm();
        int width = joints.width();
        targets.checkCopy(positions.length, 0, first, count, SLOTS * width);
        targets.checkCopy(statuses.length, 0, first, count, SLOTS);
        for (int k = 0; k < SLOTS * count; k++) {
            statuses[k] = closed.getSolution(first + k / SLOTS, k % SLOTS, positions, k * width);
        }
    }

    private ClosedFormSolver closedForm() {
        if (solver instanceof ClosedFormSolver closed) {
            return closed;
        }
        throw new IllegalStateException("only the closed form has slots, and this batch is solved numerically");
    }

    /**
     * Fills the array with the joint positions of one of the closed form's {@link #SLOTS} solutions, and returns its
     * status. An unreachable slot holds the near joints, and before the first solve every slot is
     * {@link IkStatus#NOT_CONVERGED}.
     *
     * @throws IllegalStateException unless the batch {@link #isClosedForm}
     */
    public IkStatus getSolution(int index, int slot, double[] out) {
        ClosedFormSolver closed = closedForm();
        Objects.checkIndex(slot, SLOTS);
        joints.checkCopy(out.length, 0, index, 1, joints.width());
        return closed.getSolution(index, slot, out, 0);
    }

    /** The choices for a batch. */
    public static final class Builder {
        private static final int MAX_WEIGHT = 1000;

        private final Robot robot;
        private final int size;
        private final String link;
        private double positionWeight = 1;
        private double[] turnWeights = {1, 1, 1};
        private double maxJump = 0.5;
        private boolean numerical;
        private final Set<String> locked = new HashSet<>();
        private @Nullable Set<String> held;
        private double tolerance = 1e-7;
        private int restarts = 200;
        private long seed;

        Builder(Robot robot, int size, String link) {
            this.robot = robot;
            this.size = size;
            this.link = link;
        }

        /** Ignores the targets' rotations. This needs the numerical solver. */
        public Builder positionOnly() {
            return weights(1, 0, 0, 0);
        }

        /**
         * Weights the error in position, and in rotation about each of the link's own axes, in the search and in the
         * residual. All are 1 by default, and any others need the numerical solver. With 0 for z, the tool may spin
         * about its z axis.
         *
         * @throws IllegalArgumentException if one is negative or all are zero
         */
        public Builder weights(double position, double aboutX, double aboutY, double aboutZ) {
            double[] all = {position, aboutX, aboutY, aboutZ};
            if (!Arrays.stream(all).allMatch(weight -> weight >= 0 && weight <= MAX_WEIGHT)
                    || Arrays.stream(all).sum() == 0) {
                throw new IllegalArgumentException(
                        "weights must be from 0 to " + MAX_WEIGHT + " and not all 0, but are " + Arrays.toString(all));
            }
            positionWeight = position;
            turnWeights = Arrays.copyOfRange(all, 1, all.length);
            return this;
        }

        /**
         * Sets the most that a joint may move in one step of a path without {@link IkBatch#hasJumped}; 0.5 by default.
         */
        public Builder maxJump(double radiansOrMetres) {
            maxJump = Checks.positive("the largest jump", radiansOrMetres);
            return this;
        }

        /**
         * Has an arm with joints to spare come as near its {@link IkBatch#posture} as each target allows, so that a
         * closed path repeats. A mobile base moves freely. This needs the numerical solver.
         */
        public Builder holdPosture() {
            return holdPosture(robot.inputs().stream().map(Joint::name).toList());
        }

        /** The same for just these joints, which may be floating, planar or spherical too. The others move freely. */
        public Builder holdPosture(List<String> joints) {
            held = Set.copyOf(movable(joints));
            return this;
        }

        /**
         * Keeps these joints at their {@linkplain IkBatch#near near} states, which are at first their rests. A
         * floating, planar or spherical joint may be among them. If one moves the link, this needs the numerical
         * solver.
         *
         * @throws IllegalArgumentException if one is unknown, or a mimic
         */
        public Builder lock(String... joints) {
            locked.addAll(movable(List.of(joints)));
            return this;
        }

        private List<String> movable(List<String> joints) {
            for (String name : joints) {
                robot.joints().stream()
                        .filter(joint -> joint.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("the robot has no joint '" + name + "'"))
                        .leader()
                        .ifPresent(leader -> {
                            throw new IllegalArgumentException(
                                    "joint '" + name + "' mimics '" + leader + "'; name that one");
                        });
            }
            return joints;
        }

        /** Searches numerically even where there is a closed form. */
        public Builder numerical() {
            numerical = true;
            return this;
        }

        /** Sets the largest residual that counts as solved; 1e-7 by default. */
        public Builder tolerance(double residual) {
            tolerance = Checks.positive("the tolerance", residual);
            return this;
        }

        /** Sets how often a search that stalls starts again from random joints; 200 times by default. */
        public Builder restarts(int count) {
            if (count < 0) {
                throw new IllegalArgumentException("restarts must not be negative, but is " + count);
            }
            restarts = count;
            return this;
        }

        /** Seeds the random restarts; 0 by default. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Allocates the batch. */
        public IkBatch build() {
            return new IkBatch(this);
        }
    }
}
