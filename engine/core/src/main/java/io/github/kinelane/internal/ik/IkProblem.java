package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Vectors;
import io.github.kinelane.internal.generated.Outcome;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.robot.Model;
import io.github.kinelane.internal.robot.Model.Mechanism;

/** What both inverse kinematics solvers work on. */
public final class IkProblem {
    // Lanes of the error kernel's output, after the twist; and of the outcome, which has room for the status too.
    static final int COST = 6;
    static final int RESIDUAL = 7;
    static final int STATUS = 8;

    private static final Outcome[] OUTCOMES = Outcome.values();

    final Model robot;
    final String link;
    final double tolerance;
    final Lanes targets;
    final Lanes near;
    /** The result. */
    final Lanes joints;

    final Lanes outcome;
    /** The inputs that move the link, from the root outwards. */
    final int[] chain;
    /** Each input's limits, narrowed by those of its mimics. */
    final double[] lower;

    final double[] upper;
    /** What makes metres and radians comparable: one over the chain's length, and 1 or 0. */
    final double[] weights;

    public IkProblem(
            Model robot, String link, Lanes targets, Lanes near, Lanes joints, boolean positionOnly, double tolerance) {
        this.targets = targets;
        this.near = near;
        this.joints = joints;
        this.robot = robot;
        this.link = link;
        this.tolerance = tolerance;
        double length = 0;
        for (Mechanism joint : robot.pathTo(link)) {
            if (joint.type().isFrame()) {
                throw new IllegalArgumentException("joint '" + joint.name() + "' is " + joint.type()
                        + ", but inverse kinematics moves only revolute and prismatic joints");
            }
            length += length(joint.origin()) + length(joint.childOffset());
        }
        weights = new double[] {length > 1e-6 ? 2 / length : 1, positionOnly ? 0 : 1};
        chain = robot.pathTo(link).stream()
                .filter(joint -> joint.type().isScalar())
                .mapToInt(joint -> joint.drive().input())
                .distinct()
                .toArray();
        lower = robot.inputs().stream().mapToDouble(Mechanism::lower).toArray();
        upper = robot.inputs().stream().mapToDouble(Mechanism::upper).toArray();
        robot.pathTo(link).stream().filter(joint -> joint.drive().mimics()).forEach(this::narrowLimits);

        outcome = Lanes.allocate(targets.size, STATUS + 1, false);
        for (int index = 0; index < targets.size; index++) {
            setOutcome(index, Outcome.NOT_CONVERGED);
        }
    }

    private static double length(Pose offset) {
        return Math.sqrt(Vectors.dot(offset.position(), offset.position()));
    }

    private void narrowLimits(Mechanism mimic) {
        Model.Drive drive = mimic.drive();
        double one = (mimic.lower() - drive.offset()) / drive.multiplier();
        double other = (mimic.upper() - drive.offset()) / drive.multiplier();
        double low = Math.max(lower[drive.input()], Math.min(one, other));
        double high = Math.min(upper[drive.input()], Math.max(one, other));
        // Files often give mimics limits that contradict their leader's; the leader's then hold.
        if (low < high) {
            lower[drive.input()] = low;
            upper[drive.input()] = high;
        }
    }

    double clamp(int input, double position) {
        return Math.max(lower[input], Math.min(upper[input], position));
    }

    void setOutcome(int index, Outcome ending) {
        outcome.set(STATUS, index, ending.ordinal());
    }

    public IkStatus status(int index) {
        IkStatus status = statusOf(outcome.get(STATUS, index));
        return status == IkStatus.OK && residual(index) > tolerance ? IkStatus.NOT_CONVERGED : status;
    }

    public double residual(int index) {
        double residual = outcome.get(RESIDUAL, index);
        return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
    }

    /** The status that a lane's number stands for. */
    static IkStatus statusOf(double code) {
        return switch (OUTCOMES[(int) code]) {
            case OK -> IkStatus.OK;
            case OUT_OF_LIMITS -> IkStatus.OUT_OF_LIMITS;
            case UNREACHABLE -> IkStatus.UNREACHABLE;
            case NOT_CONVERGED -> IkStatus.NOT_CONVERGED;
        };
    }
}
