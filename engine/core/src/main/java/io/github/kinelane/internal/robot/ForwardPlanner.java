package io.github.kinelane.internal.robot;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.JointType;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.Group;
import io.github.kinelane.internal.generated.JointKernels;
import io.github.kinelane.internal.generated.Origin;
import io.github.kinelane.internal.generated.RolloutKernels;
import io.github.kinelane.internal.generated.Shape;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.robot.Model.Mechanism;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a robot into the kernel calls that give the frames asked for, and no others. Fixed joints fold into the next
 * moving one, and a frame that only one other needs is computed in that one's storage.
 */
public final class ForwardPlanner {
    private final RobotState state;
    private final Order order;

    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Placement> links = new HashMap<>();
    private final Map<String, Step> jointSteps = new HashMap<>();
    private final List<Points> basePoints = new ArrayList<>();
    private int slotsTaken;

    /** Points at offsets from one computed frame, which follow each other in the lanes from {@code out} on. */
    private record Points(List<double[]> offsets, Order order, Lanes out) {}

    /** One kernel call. With a null joint it is a fixed offset; with a null parent it hangs on the base. */
    private static final class Step {
        final @Nullable Step parent;
        final @Nullable Mechanism joint;
        final Pose offset;
        final List<Step> consumers = new ArrayList<>();

        final List<Points> points = new ArrayList<>();

        @Nullable
        Lanes storage;

        Step(@Nullable Step parent, @Nullable Mechanism joint, Pose offset) {
            this.parent = parent;
            this.joint = joint;
            this.offset = offset;
        }
    }

    /** A link is a constant offset from a computed frame. */
    private record Placement(@Nullable Step anchor, Pose offset) {}

    public ForwardPlanner(RobotState state, Order order) {
        this(state, order, state.model().root());
    }

    private ForwardPlanner(RobotState state, Order order, String root) {
        this.state = state;
        this.order = order;
        links.put(root, new Placement(null, Pose.IDENTITY));
    }

    /** The calls that give links as an observer sees them. Each starts from its common ancestor with the observer. */
    public static List<Call> seenFrom(String observer, RobotState state, Order order, Map<String, Lanes> outputs) {
        Map<String, List<String>> byAncestor = new LinkedHashMap<>();
        for (String link : outputs.keySet()) {
            byAncestor
                    .computeIfAbsent(state.model().commonAncestor(link, observer), first -> new ArrayList<>())
                    .add(link);
        }
        RobotState still = new RobotState(state.model(), state.joints(), state.order(), state.jointFrames(), null);
        Lanes observers = state.allocate(order.frameWidth());
        List<Call> calls = new ArrayList<>();
        byAncestor.forEach((ancestor, below) -> {
            ForwardPlanner planner = new ForwardPlanner(still, order, ancestor);
            below.forEach(link -> planner.link(link, requireNonNull(outputs.get(link))));
            planner.link(observer, observers);
            calls.addAll(planner.calls());
            for (String link : below) {
                Lanes out = requireNonNull(outputs.get(link));
                calls.add(FrameKernels.binary(new Call(), BinaryOperation.RELATIVE, order, out, observers, out));
            }
        });
        return calls;
    }

    /** Asks for a link's frames in the lanes given. */
    public void link(String link, Lanes out) {
        link(link, Pose.IDENTITY, out);
    }

    /** Asks for the frames at a constant offset from a link, in the lanes given. */
    void link(String link, Pose offset, Lanes out) {
        Placement placement = new Placement(place(link).anchor, offset.compose(place(link).offset));
        Step step = placement.anchor;
        if (step == null || step.storage != null || !placement.offset.isIdentity()) {
            step = add(step, null, placement.offset);
        }
        step.storage = out;
    }

    /** Asks for points that are fixed in links, each in the lanes after those of the one before. */
    public void points(List<LinkPoint> points, Order pointOrder, Lanes out) {
        List<Points> previous = null;
        for (int k = 0; k < points.size(); k++) {
            LinkPoint point = points.get(k);
            Placement link = place(point.link());
            List<Points> groups = link.anchor == null ? basePoints : link.anchor.points;
            if (groups != previous) {
                groups.add(new Points(new ArrayList<>(), pointOrder, out.from(k * pointOrder.pointWidth())));
            }
            groups.get(groups.size() - 1)
                    .offsets
                    .add(Pose.at(point.x(), point.y(), point.z())
                            .compose(link.offset)
                            .position());
            previous = groups;
        }
    }

    /** Asks for the frame that a joint moves, and returns where it will be. */
    Lanes jointFrame(Mechanism joint) {
        place(joint.childLink());
        return keep(requireNonNull(jointSteps.get(joint.name())));
    }

    /** Asks for the frame in which a frame-valued joint's state is given, and returns where it will be. */
    Lanes jointMount(Mechanism joint) {
        place(joint.childLink());
        return keep(requireNonNull(requireNonNull(jointSteps.get(joint.name())).parent));
    }

    private Lanes keep(Step step) {
        if (step.storage == null) {
            step.storage = state.allocate(order.frameWidth());
        }
        return step.storage;
    }

    private Placement place(String link) {
        if (!links.containsKey(link)) {
            for (Mechanism joint : state.model().pathTo(link)) {
                if (links.containsKey(joint.parentLink()) && !links.containsKey(joint.childLink())) {
                    links.put(joint.childLink(), cross(joint, requireNonNull(links.get(joint.parentLink()))));
                }
            }
        }
        return requireNonNull(links.get(link));
    }

    private Placement cross(Mechanism joint, Placement parent) {
        Pose mount = joint.origin().compose(parent.offset);
        if (joint.type() == JointType.FIXED) {
            return new Placement(parent.anchor, joint.childOffset().compose(mount));
        }
        Step step = add(joint.type().isFrame() ? add(parent.anchor, null, mount) : parent.anchor, joint, mount);
        jointSteps.put(joint.name(), step);
        return new Placement(step, joint.childOffset());
    }

    private Step add(@Nullable Step parent, @Nullable Mechanism joint, Pose offset) {
        Step step = new Step(parent, joint, offset);
        if (parent != null) {
            parent.consumers.add(step);
        }
        steps.add(step);
        return step;
    }

    /** The calls for everything that was asked for, parents first. */
    public List<Call> calls() {
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            if (step.storage == null && step.consumers.size() == 1) {
                step.storage = step.consumers.get(0).storage;
            }
            scratch(step);
        }
        Lanes identity = Lanes.shared(FrameLayout.WIDTH, state.joints().floats);
        identity.fill(FrameLayout.ROTATION, 1);
        Lanes base = state.base() == null ? identity : state.base();
        List<Call> calls = new ArrayList<>();
        basePoints.forEach(points -> addCalls(points, base, calls));
        for (Step step : steps) {
            calls.add(call(step, step.parent == null ? base : keep(step.parent), keep(step)));
            // At once, since the next step may overwrite this frame.
            step.points.forEach(points -> addCalls(points, keep(step), calls));
        }
        return calls;
    }

    /** A frame that nobody asked for passes through a tile, unless the whole batch is no larger than one. */
    private void scratch(Step step) {
        if (step.storage == null && state.joints().size > Plan.TILE && slotsTaken < Lanes.FREE_SLOTS) {
            step.storage = Lanes.slot(slotsTaken++, state.joints().floats);
        }
        keep(step);
    }

    private static void addCalls(Points points, Lanes link, List<Call> calls) {
        for (int done = 0; done < points.offsets.size(); ) {
            int count = Math.min(4, Integer.highestOneBit(points.offsets.size() - done));
            double[] offsets = new double[3 * 4];
            for (int k = 0; k < count; k++) {
                System.arraycopy(points.offsets.get(done + k), 0, offsets, 3 * k, 3);
            }
            Group group = count == 4 ? Group.FOUR : count == 2 ? Group.TWO : Group.ONE;
            calls.add(RolloutKernels.points(
                    new Call(), group, points.order, link, offsets, points.out.from(done * points.order.pointWidth())));
            done += count;
        }
    }

    private Call call(Step step, Lanes parent, Lanes out) {
        Mechanism joint = step.joint;
        double[] mount = step.offset.numbers();
        if (joint == null) {
            return JointKernels.fixed(new Call(), order, parent, mount, out);
        }
        if (joint.type().isFrame()) {
            return FrameKernels.binary(
                    new Call(), BinaryOperation.COMPOSE, order, state.jointFrame(joint.name()), parent, out);
        }
        double[] axis = joint.axis();
        double multiplier = joint.drive().multiplier();
        double offset = joint.drive().offset();
        Lanes position = state.joint(Order.POSE, joint.drive().input());
        Lanes velocity = state.joint(Order.VELOCITY, joint.drive().input());
        Lanes acceleration = state.joint(Order.ACCELERATION, joint.drive().input());
        if (joint.type() == JointType.PRISMATIC) {
            return JointKernels.prismatic(
                    new Call(), order, acceleration, parent, position, velocity, axis, mount, multiplier, offset, out);
        }
        if (order != Order.POSE) {
            return JointKernels.movingRevolute(
                    new Call(), order, acceleration, parent, position, velocity, axis, mount, multiplier, offset, out);
        }
        Shape shape = step.parent == null && state.base() == null ? Shape.ON_BASE : shape(step.offset, axis);
        Origin origin = step.offset.isShifted() ? Origin.SHIFTED : Origin.COINCIDENT;
        return JointKernels.revolute(new Call(), shape, origin, parent, position, axis, mount, multiplier, offset, out);
    }

    /** Only exact zeros count, so that no kernel is an approximation. */
    private static Shape shape(Pose mount, double[] axis) {
        double[] q = mount.quaternion();
        boolean twistOnly = q[2] == 0 && q[3] == 0;
        boolean unturned = twistOnly && q[1] == 0;
        if (axis[0] == 0 && axis[1] == 0) {
            return unturned ? Shape.ABOUT_Z : twistOnly ? Shape.DH_TWIST : Shape.ANY;
        }
        if (unturned && axis[2] == 0) {
            return axis[1] == 0 ? Shape.ABOUT_X : axis[0] == 0 ? Shape.ABOUT_Y : Shape.ANY;
        }
        return Shape.ANY;
    }
}
