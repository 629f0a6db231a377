package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.JointKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a robot into the kernel calls that give the frames asked for, and no others. Fixed joints fold into the next
 * moving one, and a frame that only one other needs is computed in that one's storage.
 */
final class ForwardPlanner {
    private final RobotState state;
    private final Order order;
    private final Order jointOrder;
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Placement> links = new HashMap<>();
    private final Map<String, Step> jointSteps = new HashMap<>();

    /** One kernel call. With a null joint it is a fixed offset; with a null parent it hangs on the base. */
    private static final class Step {
        final @Nullable Step parent;
        final @Nullable Joint joint;
        final Frame offset;
        final List<Step> consumers = new ArrayList<>();

        @Nullable
        Lanes storage;

        Step(@Nullable Step parent, @Nullable Joint joint, Frame offset) {
            this.parent = parent;
            this.joint = joint;
            this.offset = offset;
        }
    }

    /** A link is a constant offset from a computed frame. */
    private record Placement(@Nullable Step anchor, Frame offset) {}

    /** Joint rates beyond {@code jointOrder} count as zero. */
    ForwardPlanner(RobotState state, Order order, Order jointOrder) {
        this.state = state;
        this.order = order;
        this.jointOrder = jointOrder;
        links.put(state.robot().links().get(0), new Placement(null, new Frame()));
    }

    /** Asks for a link's frames in the lanes given. */
    void link(String link, Lanes out) {
        link(link, new Frame(), out);
    }

    /** Asks for the frames at a constant offset from a link, in the lanes given. */
    void link(String link, Frame offset, Lanes out) {
        Placement placement =
                new Placement(place(link).anchor, new Frame().set(offset).compose(place(link).offset));
        Step step = placement.anchor;
        if (step == null || step.storage != null || !isIdentity(placement.offset)) {
            step = add(step, null, placement.offset);
        }
        step.storage = out;
    }

    /** Asks for the frame that a joint moves, and returns where it will be. */
    Lanes jointFrame(Joint joint) {
        place(joint.childLink());
        return keep(requireNonNull(jointSteps.get(joint.name())));
    }

    /** Asks for the frame in which a frame-valued joint's state is given, and returns where it will be. */
    Lanes jointMount(Joint joint) {
        place(joint.childLink());
        return keep(requireNonNull(requireNonNull(jointSteps.get(joint.name())).parent));
    }

    private static boolean isIdentity(Frame pose) {
        return IntStream.range(0, Frame.VELOCITY).allMatch(k -> pose.values[k] == (k == Frame.ROTATION ? 1 : 0));
    }

    private Lanes keep(Step step) {
        if (step.storage == null) {
            step.storage = Lanes.allocate(
                    state.joints().size(), order.frameWidth(), state.joints().floats());
        }
        return step.storage;
    }

    private Placement place(String link) {
        if (!links.containsKey(link)) {
            for (Joint joint : state.robot().pathTo(link)) {
                if (!links.containsKey(joint.childLink())) {
                    links.put(joint.childLink(), cross(joint, requireNonNull(links.get(joint.parentLink()))));
                }
            }
        }
        return requireNonNull(links.get(link));
    }

    private Placement cross(Joint joint, Placement parent) {
        Frame mount = joint.origin().compose(parent.offset);
        if (joint.type() == JointType.FIXED) {
            return new Placement(parent.anchor, joint.childOffset().compose(mount));
        }
        Step step = add(joint.type().isFrame() ? add(parent.anchor, null, mount) : parent.anchor, joint, mount);
        jointSteps.put(joint.name(), step);
        return new Placement(step, joint.childOffset());
    }

    private Step add(@Nullable Step parent, @Nullable Joint joint, Frame offset) {
        Step step = new Step(parent, joint, offset);
        if (parent != null) {
            parent.consumers.add(step);
        }
        steps.add(step);
        return step;
    }

    /** The calls for everything that was asked for, parents first. */
    List<Call> calls() {
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            if (step.storage == null && step.consumers.size() == 1) {
                step.storage = step.consumers.get(0).storage;
            }
            keep(step);
        }
        Lanes identity = Lanes.shared(Frame.WIDTH, state.joints().floats());
        identity.fill(Frame.ROTATION, 1);
        Lanes base = state.base() == null ? identity : state.base().lanes;
        return steps.stream()
                .map(step -> call(step, step.parent == null ? base : keep(step.parent))
                        .with(keep(step)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Call call(Step step, Lanes parent) {
        Joint joint = step.joint;
        int pose = Order.POSE.frameWidth();
        if (joint == null) {
            return Call.to(Dispatcher.at(order, JointKernels.FIXED))
                    .uniforms(step.offset.values, pose)
                    .with(parent);
        }
        if (joint.type().isFrame()) {
            return Call.to(Dispatcher.at(order, FrameKernels.COMPOSE))
                    .with(state.jointFrame(joint.name()).lanes)
                    .with(parent);
        }
        Robot.Drive drive = state.robot().drive(joint);
        Call call = Call.to(
                        joint.type() == JointType.REVOLUTE
                                ? revolute(step, joint.axis())
                                : Dispatcher.at(order, JointKernels.PRISMATIC))
                .uniforms(step.offset.values, pose)
                .uniforms(joint.axis())
                .uniform(drive.multiplier())
                .uniform(drive.offset())
                .with(parent);
        for (Order derivative : Order.values()) {
            if (jointOrder.includes(derivative)) {
                state.joints().bind(call, derivative, drive.input());
            } else {
                call.with(Lanes.zeros(state.joints().floats()));
            }
        }
        return call;
    }

    /** Only exact zeros count, so that no kernel is an approximation. */
    private Kernel revolute(Step step, double[] axis) {
        if (order != Order.POSE) {
            return JointKernels.MOVING_REVOLUTE.get(order.ordinal() - 1);
        }
        if (step.parent == null && state.base() == null) {
            return JointKernels.FIRST_REVOLUTE;
        }
        double[] mount = step.offset.values;
        int along = IntStream.range(0, 3)
                .filter(k -> axis[(k + 1) % 3] == 0 && axis[(k + 2) % 3] == 0)
                .findFirst()
                .orElse(-1);
        boolean twistOnly = mount[Frame.ROTATION + 2] == 0 && mount[Frame.ROTATION + 3] == 0;
        int shape = along >= 0 && twistOnly && mount[Frame.ROTATION + 1] == 0 ? along : along == 2 && twistOnly ? 3 : 4;
        return JointKernels.REVOLUTE.get(2 * shape + (mount[0] == 0 && mount[1] == 0 && mount[2] == 0 ? 0 : 1));
    }
}
