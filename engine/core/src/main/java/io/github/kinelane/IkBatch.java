package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.ik.IkProblem;
import io.github.kinelane.internal.ik.NumericalSolver;
import io.github.kinelane.internal.ik.PumaGeometry;
import io.github.kinelane.internal.ik.PumaSolver;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.robot.Model;
import java.util.Objects;

/**
 * Many inverse kinematics problems for one link of a robot: targets in, joint positions out. {@link Kinelane#solve}
 * does the work, in closed form for arms of the Puma family and otherwise by damped least squares. A target's result
 * does not depend on its place in the batch.
 */
public final class IkBatch {
    /**
     * The number of closed-form solutions. Bit 2 of a slot picks the shoulder, bit 1 the elbow, and bit 0 the wrist.
     */
    public static final int SLOTS = PumaSolver.SLOTS;

    final Task solver;

    private final FramePool targets;
    private final JointPool near;
    private final JointPool joints;
    private final IkProblem problem;

    private IkBatch(Builder choices) {
        Model model = choices.robot.model;
        targets = FramePool.allocate(choices.size, Order.POSE);
        near = new JointPool(model.inputs().size(), choices.size, Order.POSE, Precision.DOUBLE);
        joints = new JointPool(model.inputs().size(), choices.size, Order.POSE, Precision.DOUBLE);
        problem = new IkProblem(
                model, choices.link, targets.lanes, near.lanes, joints.lanes, choices.positionOnly, choices.tolerance);
        PumaGeometry puma =
                choices.numerical || choices.positionOnly ? null : PumaGeometry.recognise(model, choices.link);
        solver = puma != null
                ? new PumaSolver(problem, puma)
                : new NumericalSolver(problem, choices.restarts, choices.seed);
    }

    /** The number of problems. */
    public int size() {
        return targets.size();
    }

    /** Whether the closed form is in use. */
    public boolean isClosedForm() {
        return solver instanceof PumaSolver;
    }

    /** The input: the link's wanted poses in the root link. */
    public FramePool targets() {
        return targets;
    }

    /**
     * The other input, zero at first and taken within limits: the joints that the closed form stays nearest to, and
     * takes free angles from, and that the search starts at. Joints that do not move the link keep these positions.
     */
    public JointPool near() {
        return near;
    }

    /** The output: joint positions, always finite. */
    public JointPool joints() {
        return joints;
    }

    /** How one problem ended. */
    public IkStatus status(int index) {
        return problem.status(Objects.checkIndex(index, size()));
    }

    /**
     * How far the result leaves the link from its target: the larger of the distance in metres and the angle in
     * radians.
     */
    public double residual(int index) {
        return problem.residual(Objects.checkIndex(index, size()));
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
        PumaSolver closed = closedForm();
        int width = joints.width();
        targets.checkCopy(positions.length, 0, first, count, SLOTS * width);
        targets.checkCopy(statuses.length, 0, first, count, SLOTS);
        for (int k = 0; k < SLOTS * count; k++) {
            statuses[k] = closed.getSolution(first + k / SLOTS, k % SLOTS, positions, k * width);
        }
    }

    private PumaSolver closedForm() {
        if (solver instanceof PumaSolver closed) {
            return closed;
        }
        throw new IllegalStateException("only the closed form has slots, and this batch is solved numerically");
    }

    /**
     * Fills the array with the joint positions of one of the closed form's {@link #SLOTS} solutions, and returns its
     * status. An unreachable slot holds the near joints.
     */
    public IkStatus getSolution(int index, int slot, double[] out) {
        PumaSolver closed = closedForm();
        Objects.checkIndex(slot, SLOTS);
        joints.checkCopy(out.length, 0, index, 1, joints.width());
        return closed.getSolution(index, slot, out, 0);
    }

    /** The choices for a batch. */
    public static final class Builder {
        private final Robot robot;
        private final int size;
        private final String link;
        private boolean positionOnly;
        private boolean numerical;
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
            positionOnly = true;
            return this;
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

        /** Allocates the batch. Throws if a floating, planar or spherical joint lies between the root and the link. */
        public IkBatch build() {
            return new IkBatch(this);
        }
    }
}
