package io.github.kinelane.internal.robot;

import io.github.kinelane.Basis;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Triples;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.JacobianKernels;
import io.github.kinelane.internal.generated.Motion;
import io.github.kinelane.internal.generated.UnaryOperation;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.robot.Model.Mechanism;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The calls and the storage for the Jacobians of one point on a robot, relative to its root link. */
public final class JacobianPlan {
    /** Linear, then angular. */
    public static final int ROWS = 6;

    private static final List<String> RATES = List.of("vx", "vy", "vz", "wx", "wy", "wz");

    public final Plan columnPlan;

    /** The first part of {@link #columnPlan}, which gives the tip and the shares' frames. */
    public final Plan framePlan;

    public final List<Share> shares;
    /** Six lanes a column. */
    public final Lanes matrix;
    /** The point's pose. */
    public final Lanes tip;

    private final RobotState state;
    private final String link;
    private final Basis basis;
    private final Pose point;
    private final List<String> columns = new ArrayList<>();

    /** One joint's share of a column: a turn or a slide along a direction fixed in some frame. */
    public record Share(int column, Lanes frame, double[] direction, Motion motion) {}

    public JacobianPlan(RobotState moving, String link, Basis basis, Pose point) {
        this.link = link;
        this.basis = Checks.given("the basis", basis);
        this.point = point;
        state = new RobotState(moving.model(), moving.joints(), moving.order(), moving.jointFrames(), null);
        tip = state.allocate(FrameLayout.POSE);
        ForwardPlanner planner = new ForwardPlanner(state, Order.POSE);
        planner.link(link, point, tip);
        shares = shares(planner);
        matrix = state.allocate(ROWS * columns.size());
        List<Call> calls = planner.calls();
        framePlan = new Plan(calls);
        Set<Integer> started = new HashSet<>();
        for (Share share : shares) {
            Lanes column = matrix.from(ROWS * share.column);
            Lanes sum = started.add(share.column) ? Lanes.zeros(matrix.floats) : column;
            calls.add(JacobianKernels.column(
                    new Call(), share.motion, basis, /* joint= */ share.frame, sum, tip, share.direction, column));
        }
        columnPlan = new Plan(calls);
    }

    private List<Share> shares(ForwardPlanner planner) {
        state.model().inputs().forEach(joint -> columns.add(joint.name()));
        List<Share> shares = new ArrayList<>();
        for (Mechanism joint : state.model().pathTo(link)) {
            if (joint.type().isScalar()) {
                double[] direction = Triples.plus(new double[3], joint.drive().multiplier(), joint.axis());
                Motion motion = joint.type() == JointType.PRISMATIC ? Motion.PRISMATIC : Motion.REVOLUTE;
                shares.add(new Share(joint.drive().input(), planner.jointFrame(joint), direction, motion));
            }
            for (int rate = 0; rate < ROWS && joint.type().isFrame(); rate++) {
                boolean slides = rate < 3;
                if (joint.allows(slides, rate % 3)) {
                    shares.add(new Share(
                            columns.size(),
                            slides ? planner.jointMount(joint) : planner.jointFrame(joint),
                            Triples.axis(rate % 3),
                            slides ? Motion.PRISMATIC : Motion.REVOLUTE));
                    columns.add(joint.name() + "." + RATES.get(rate));
                }
            }
        }
        return shares;
    }

    public List<String> columns() {
        return List.copyOf(columns);
    }

    /** Forward kinematics with every joint's acceleration taken as zero, which ends in the six lanes given. */
    public Plan planBias(Lanes bias) {
        List<Call> calls = new ArrayList<>();
        Map<String, Lanes> coasting = new HashMap<>();
        state.jointFrames().forEach((joint, frames) -> {
            Lanes copy = state.allocate(FrameLayout.WIDTH);
            calls.add(FrameKernels.unary(new Call(), UnaryOperation.COPY, Order.VELOCITY, frames, copy));
            coasting.put(joint, copy);
        });
        ForwardPlanner planner = new ForwardPlanner(
                new RobotState(state.model(), state.joints(), Order.VELOCITY, coasting, null), Order.ACCELERATION);
        Lanes motion = state.allocate(FrameLayout.WIDTH);
        planner.link(link, point, motion);
        calls.addAll(planner.calls());
        calls.add(JacobianKernels.bias(new Call(), basis, motion, bias));
        return new Plan(calls);
    }
}
