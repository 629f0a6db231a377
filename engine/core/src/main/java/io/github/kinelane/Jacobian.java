package io.github.kinelane;

import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.InverseKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobians of one point on a robot, for each instance of a batch. The six rows are the point's velocity and its
 * link's angular velocity, relative to the root link. A mimic joint counts in its leader's column.
 */
public final class Jacobian {
    /** Linear, then angular. */
    static final int ROWS = 6;

    final Plan columnPlan;
    /** Six lanes a column. */
    final Lanes matrix;
    /** The point's pose. */
    final Lanes tip;

    private final int size;
    private final List<String> columns = new ArrayList<>();
    private final Lanes bias;
    private final @Nullable Plan biasPlan;

    /** One joint's share of a column: a turn or a slide along a direction fixed in some frame. */
    private record Share(int column, Lanes frame, double[] direction, boolean slides) {}

    Jacobian(RobotState moving, String link, Basis basis, Frame point) {
        RobotState state = new RobotState(moving.robot(), moving.joints(), moving.jointFrames(), null);
        boolean floats = state.joints().floats();
        size = state.joints().size();
        tip = Lanes.allocate(size, Order.POSE.frameWidth(), floats);
        ForwardPlanner planner = new ForwardPlanner(state, Order.POSE, Order.POSE);
        planner.link(link, point, tip);
        List<Share> shares = shares(state.robot(), link, planner);
        matrix = Lanes.allocate(size, ROWS * columns.size(), floats);
        List<Call> calls = planner.calls();
        Set<Integer> started = new HashSet<>();
        for (Share share : shares) {
            Call call = Call.to(InverseKernels.COLUMN.get(basis.ordinal() + (share.slides ? 2 : 0)))
                    .uniforms(share.direction)
                    .with(share.frame)
                    .with(tip);
            calls.add((started.add(share.column)
                            ? call.with(Lanes.zeros(floats))
                            : call.with(matrix, ROWS * share.column))
                    .with(matrix, ROWS * share.column));
        }
        columnPlan = new Plan(calls);
        bias = Lanes.allocate(size, ROWS, floats);
        biasPlan = state.joints().order() == Order.POSE ? null : planBias(state, link, basis, point);
    }

    private List<Share> shares(Robot robot, String link, ForwardPlanner planner) {
        robot.inputs().forEach(joint -> columns.add(joint.name()));
        List<Share> shares = new ArrayList<>();
        for (Joint joint : robot.pathTo(link)) {
            if (joint.type().isScalar()) {
                Robot.Drive drive = robot.drive(joint);
                double[] direction = Vectors.plus(new double[3], drive.multiplier(), joint.axis());
                shares.add(new Share(
                        drive.input(), planner.jointFrame(joint), direction, joint.type() == JointType.PRISMATIC));
            }
            for (int rate = 0; rate < ROWS && joint.type().isFrame(); rate++) {
                boolean slides = rate < 3;
                if (joint.allows(slides, rate % 3)) {
                    shares.add(new Share(
                            columns.size(),
                            slides ? planner.jointMount(joint) : planner.jointFrame(joint),
                            Vectors.axis(rate % 3),
                            slides));
                    columns.add(joint.name() + "." + Frame.COLUMNS.get(Frame.VELOCITY + rate));
                }
            }
        }
        return shares;
    }

    /** Forward kinematics with every joint's acceleration taken as zero. */
    private Plan planBias(RobotState state, String link, Basis basis, Frame point) {
        List<Call> calls = new ArrayList<>();
        Map<String, FramePool> coasting = new HashMap<>();
        state.jointFrames().forEach((joint, frames) -> {
            FramePool copy = FramePool.allocate(size, Order.ACCELERATION, frames.precision());
            calls.add(Call.to(Dispatcher.at(Order.VELOCITY, FrameKernels.COPY))
                    .with(frames.lanes)
                    .with(copy.lanes));
            coasting.put(joint, copy);
        });
        ForwardPlanner planner = new ForwardPlanner(
                new RobotState(state.robot(), state.joints(), coasting, null), Order.ACCELERATION, Order.VELOCITY);
        Lanes motion = Lanes.allocate(size, Frame.WIDTH, state.joints().floats());
        planner.link(link, point, motion);
        calls.addAll(planner.calls());
        calls.add(Call.to(InverseKernels.BIAS.get(basis.ordinal())).with(motion).with(bias));
        return new Plan(calls);
    }

    Plan biasPlan() {
        if (biasPlan == null) {
            throw new IllegalArgumentException(
                    "a bias acceleration needs joint velocities, but the batch has order POSE");
        }
        return biasPlan;
    }

    /** The number of instances. */
    public int size() {
        return size;
    }

    /**
     * What each column multiplies: the rates of {@link Robot#inputs}, then those of each frame-valued joint on the
     * path, named like {@code hip.wx}.
     */
    public List<String> columns() {
        return Collections.unmodifiableList(columns);
    }

    /** Fills the array with one instance's six rows, as of the last {@link Kinelane#jacobian} call, and returns it. */
    public double[] getRowMajor(int index, double[] out) {
        Objects.checkIndex(index, size);
        int count = columns.size();
        Checks.room(out, ROWS * count);
        for (int lane = 0; lane < ROWS * count; lane++) {
            out[lane % ROWS * count + lane / ROWS] = matrix.get(lane, index);
        }
        return out;
    }

    /**
     * Fills the array with one instance's bias, as of the last {@link Kinelane#biasAcceleration} call, and returns it.
     * J q̈ plus these six numbers is the classical acceleration and α, in the Jacobian's basis.
     */
    public double[] getBias(int index, double[] out) {
        bias.getItem(Objects.checkIndex(index, size), Checks.room(out, ROWS), ROWS);
        return out;
    }
}
