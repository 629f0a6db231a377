package io.github.kinelane;

import io.github.kinelane.internal.generated.InverseKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;

/** What both inverse kinematics solvers work on. */
final class IkProblem {
    // Lanes of the error kernel's output, after the twist; and of the outcome, which has room for the status too.
    static final int COST = 6;
    static final int RESIDUAL = 7;
    static final int STATUS = 8;

    final Robot robot;
    final String link;
    final double tolerance;
    final FramePool targets;
    final JointPool near;
    final RobotState result;
    final Lanes outcome;
    /** The inputs that move the link, from the root outwards. */
    final int[] chain;
    /** Each input's limits, narrowed by those of its mimics. */
    final double[] lower;

    final double[] upper;
    /** What makes metres and radians comparable: one over the chain's length, and 1 or 0. */
    final double[] weights;

    IkProblem(Robot robot, String link, int size, boolean positionOnly, double tolerance) {
        this.robot = robot;
        this.link = link;
        this.tolerance = tolerance;
        double length = 0;
        for (Joint joint : robot.pathTo(link)) {
            if (joint.type().isFrame()) {
                throw new IllegalArgumentException("joint '" + joint.name() + "' is " + joint.type()
                        + ", but inverse kinematics moves only revolute and prismatic joints");
            }
            length += length(joint.origin()) + length(joint.childOffset());
        }
        weights = new double[] {length > 1e-6 ? 2 / length : 1, positionOnly ? 0 : 1};
        chain = robot.pathTo(link).stream()
                .filter(joint -> joint.type().isScalar())
                .mapToInt(joint -> robot.drive(joint).input())
                .distinct()
                .toArray();
        lower = robot.inputs().stream().mapToDouble(Joint::lower).toArray();
        upper = robot.inputs().stream().mapToDouble(Joint::upper).toArray();
        robot.pathTo(link).stream().filter(joint -> joint.leader().isPresent()).forEach(this::narrowLimits);
        targets = FramePool.allocate(size, Order.POSE);
        near = new JointPool(lower.length, size, Order.POSE, Precision.DOUBLE);
        result = RobotState.allocate(robot, size, Order.POSE, Precision.DOUBLE, false);
        outcome = Lanes.allocate(size, STATUS + 1, false);
        for (int index = 0; index < size; index++) {
            outcome.set(STATUS, index, IkStatus.NOT_CONVERGED.ordinal());
        }
    }

    private static double length(Frame offset) {
        return Math.sqrt(Vectors.dot(offset.values, offset.values));
    }

    private void narrowLimits(Joint mimic) {
        Robot.Drive drive = robot.drive(mimic);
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

    Call errorCall(Lanes tip, Lanes target, Lanes out) {
        return Call.to(InverseKernels.ERROR)
                .uniforms(weights)
                .with(tip)
                .with(target)
                .with(out);
    }
}
